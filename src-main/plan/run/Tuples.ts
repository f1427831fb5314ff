import type { Datum, Values } from './Values.js';

/** Numbers the different rows of one width from 0, in the order met. */
export class Tuples {
  private readonly byNode = new Map<number, number>();
  private readonly byIdentity = new Map<number | string, number>();
  /** For each column after the first: from the number of the row so far and that of its next cell. */
  private readonly byPair: Map<number, number>[] = [];

  constructor(private readonly values: Values) {}

  numberOf(row: readonly Datum[]): number {
    let number = row.length === 0 ? 0 : this.numberOfCell(row[0]!);
    for (let column = 1; column < row.length; column++) {
      const pairs = (this.byPair[column] ??= new Map());
      // A map holds fewer than 2 ** 24 entries, so neither number reaches that.
      number = numberIn(pairs, number * 2 ** 24 + this.numberOfCell(row[column]!));
    }
    return number;
  }

  numberOfCell(datum: Datum): number {
    if (typeof datum !== 'number') return numberIn(this.byIdentity, this.values.identityOf(datum));
    let number = this.byNode.get(datum);
    if (number === undefined)
      this.byNode.set(datum, (number = numberIn(this.byIdentity, this.values.identityOf(datum))));
    return number;
  }
}

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}
