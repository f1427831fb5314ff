import type { Run } from './Scope.js';
import type { Datum } from './Values.js';

/** Numbers the different rows of one width from 0, in the order met. */
export class Tuples {
  /** By a node's number, or by a value's type and content. */
  private readonly cells = new Map<number | string, number>();
  private cellCount = 0;
  /** For each column after the first: from the number of the row so far and that of its next cell. */
  private readonly byPair: Map<number, number>[] = [];

  constructor(private readonly run: Run) {}

  /** The budget keeps both numbers below 2 ** 24. */
  static pair(first: number, second: number): number {
    return first * 2 ** 24 + second;
  }

  numberOf(row: readonly Datum[]): number {
    let number = row.length === 0 ? 0 : this.numberOfCell(row[0]!);
    for (let column = 1; column < row.length; column++) {
      const pairs = (this.byPair[column] ??= new Map<number, number>());
      const key = Tuples.pair(number, this.numberOfCell(row[column]!));
      number = pairs.get(key) ?? pairs.size;
      if (number === pairs.size) this.run.budget.hold(pairs.set(key, number).size);
    }
    return number;
  }

  numberOfCell(datum: Datum): number {
    const { cells, run } = this;
    let number = typeof datum === 'number' ? cells.get(datum) : undefined;
    if (number !== undefined) return number;
    const identity = run.values.identityOf(datum);
    number = identity === datum ? undefined : cells.get(identity);
    if (number === undefined) {
      run.budget.hold(this.cellCount);
      cells.set(identity, (number = this.cellCount++));
    }
    if (typeof datum === 'number' && identity !== datum) cells.set(datum, number);
    return number;
  }
}
