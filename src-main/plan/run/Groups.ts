import type { Expression } from '../../api/plan.js';
import { type AggregateExpression, samePart } from '../walkPlan.js';
import { compileExpression, forEachValue, type Reader } from './expressions.js';
import { Scope, type ValueSlot } from './Scope.js';
import { Tuples } from './Tuples.js';
import { type Datum, nothing, numberDatum, textDatum } from './Values.js';

/** A copy of the slots, which is enough to find a row's facts later. */
export type Match = readonly number[];

/** How many of a group's rows are kept to show as its facts. */
const matchesKept = 25;

interface Accumulator {
  readonly expression: AggregateExpression;
  add(): boolean;
  read: Reader;
}

/** Gathers a pattern's rows into groups. Each aggregate keeps its state in arrays, by the number of the group. */
export class Groups {
  /** For the clauses after grouping, where keys have the group's value and aggregates can be read. */
  readonly scope: Scope;
  /** Takes the row that is in the slots. */
  readonly add: () => boolean;
  /** For each group, its first rows. */
  private readonly matches: Match[][] = [];
  /** For each group, the rows that hold its least and greatest values. */
  private readonly winners: Match[][] = [];
  private readonly accumulators: Accumulator[] = [];
  private readonly rowScope: Scope;
  private readonly hasKeys: boolean;
  private group = 0;

  constructor(
    keys: readonly Expression[],
    outer: Scope,
    private readonly proving: boolean,
  ) {
    const { run } = outer;
    const { slots } = run;
    const open: ValueSlot[] = [];
    const readers = keys.map((key) => compileExpression(key, outer, open));
    this.hasKeys = keys.length > 0;
    this.rowScope = new Scope(run, outer);
    this.rowScope.fixed.push(...open);
    this.scope = new Scope(run, outer);
    this.scope.fixed.push(...open);
    this.scope.aggregate = (expression) => this.accumulatorOf(expression).read;

    const tuples = new Tuples(run.values);
    const row: Datum[] = [];
    const { matches, accumulators } = this;
    this.add = forEachValue(run, open, () => {
      for (let key = 0; key < readers.length; key++) row[key] = readers[key]!();
      this.group = tuples.numberOf(row);
      if (this.group === matches.length) matches.push([slots.slice()]);
      else if (proving && matches[this.group]!.length < matchesKept) matches[this.group]!.push(slots.slice());
      for (let at = 0; at < accumulators.length; at++) accumulators[at]!.add();
      return false;
    });
  }

  /** Puts each group's first row in the slots, until `visit` returns true. With no keys, there is always one group. */
  forEach(visit: () => boolean): void {
    const { slots, budget } = this.scope.run;
    const count = this.hasKeys ? this.matches.length : 1;
    for (this.group = 0; this.group < count; this.group++) {
      budget.spend(1);
      const first = this.matches[this.group]?.[0];
      if (first) for (let slot = 0; slot < first.length; slot++) slots[slot] = first[slot]!;
      else slots.fill(nothing);
      if (visit()) return;
    }
  }

  /** The rows behind the current group. Where it asks only for extremes, those are the rows that have them. */
  currentMatches(): Match[] {
    const winners = this.winners[this.group]?.filter(Boolean) ?? [];
    const onlyExtremes = winners.length > 0 && this.accumulators.every(({ expression }) => isExtreme(expression));
    return onlyExtremes ? winners : [...winners, ...(this.matches[this.group] ?? [])];
  }

  private accumulatorOf(expression: AggregateExpression): Accumulator {
    let accumulator = this.accumulators.find((other) => samePart(other.expression, expression));
    if (accumulator) return accumulator;
    const { run } = this.rowScope;
    const open: ValueSlot[] = [];
    const readOf = expression.of ? compileExpression(expression.of, this.rowScope, open) : (): Datum => 0;
    const { take, read } = this.stateOf(expression);
    const isNew = expression.distinct && expression.of && !isExtreme(expression) ? this.newValueTest() : null;
    const add = forEachValue(run, open, () => {
      const datum = readOf();
      if (datum !== nothing && (!isNew || isNew(datum))) take(datum);
      return false;
    });
    this.accumulators.push((accumulator = { expression, add, read }));
    return accumulator;
  }

  private newValueTest(): (datum: Datum) => boolean {
    const cells = new Tuples(this.scope.run.values);
    const seen = new Set<number>();
    return (datum) => seen.size < seen.add(this.group * 2 ** 24 + cells.numberOfCell(datum)).size;
  }

  private stateOf({ op }: AggregateExpression): { take(datum: Datum): void; read: Reader } {
    const { values, slots } = this.scope.run;
    const counts: number[] = [];
    switch (op) {
      case 'count':
        return {
          take: () => (counts[this.group] = (counts[this.group] ?? 0) + 1),
          read: () => numberDatum(counts[this.group] ?? 0),
        };
      case 'sum':
      case 'average': {
        const sums: number[] = [];
        return {
          take: (datum) => {
            const number = values.numberOf(datum);
            if (Number.isNaN(number)) return;
            sums[this.group] = (sums[this.group] ?? 0) + number;
            counts[this.group] = (counts[this.group] ?? 0) + 1;
          },
          read: () => numberDatum((sums[this.group] ?? NaN) / (op === 'sum' ? 1 : counts[this.group]!)),
        };
      }
      case 'list': {
        const lists: Datum[][] = [];
        return {
          take: (datum) => (lists[this.group] ??= []).push(datum),
          read: () => {
            const list = lists[this.group]?.sort((a, b) => values.rank(a, b, false));
            return list ? textDatum(list.map((datum) => values.textOf(datum)).join(', ')) : nothing;
          },
        };
      }
      default: {
        const best: Datum[] = [];
        const place = this.accumulators.length;
        return {
          take: (datum) => {
            const rival = best[this.group];
            if (rival !== undefined && values.rank(datum, rival, op === 'greatest') >= 0) return;
            best[this.group] = datum;
            if (this.proving) (this.winners[this.group] ??= [])[place] = slots.slice();
          },
          read: () => best[this.group] ?? nothing,
        };
      }
    }
  }
}

export function isExtreme({ op }: AggregateExpression): boolean {
  return op === 'least' || op === 'greatest';
}
