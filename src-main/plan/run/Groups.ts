import type { Expression } from '../../api/plan.js';
import { type AggregateExpression, samePart } from '../walkPlan.js';
import { compileExpression, forEachValue, type Reader } from './expressions.js';
import { Scope, type ValueSlot } from './Scope.js';
import { Tuples } from './Tuples.js';
import { type Datum, nothing, numberDatum, textDatum } from './Values.js';

/** A copy of the slots, which is enough to find a row's facts later. */
export type Match = readonly number[];

/** How many rows are kept to show as facts, beyond the first of each group. */
const matchesKept = { each: 25, all: 20_000 };

/** One aggregate's state, in arrays by the number of the group. */
export interface Accumulator {
  readonly expression: AggregateExpression;
  readonly counts: number[];
  readonly sums: number[];
  /** Takes the row that is in the slots. */
  readonly add: () => boolean;
  /** What that row would add, where it has one value: NaN for nothing. */
  readonly amount: () => number;
  readonly read: Reader;
}

/** Gathers a pattern's rows into groups. */
export class Groups {
  /** For the clauses after grouping, where keys have the group's value and aggregates can be read. */
  readonly scope: Scope;
  /** Takes the row that is in the slots. */
  readonly add: () => boolean;
  readonly accumulators: Accumulator[] = [];
  private readonly firsts: Match[] = [];
  private readonly others: Match[][] = [];
  /** For each group, the rows that hold its least and greatest values. */
  private readonly winners = new Map<number, Match[]>();
  private readonly findGroup: () => boolean;
  private readonly rowScope: Scope;
  private readonly hasKeys: boolean;
  private room: number;
  private fullGroups = 0;
  private group = 0;

  constructor(
    keys: readonly Expression[],
    outer: Scope,
    private readonly proving: boolean,
    private readonly neverRepeats: (of: Expression) => boolean,
  ) {
    const { run } = outer;
    const open: ValueSlot[] = [];
    const readers = keys.map((key) => compileExpression(key, outer, open));
    this.hasKeys = keys.length > 0;
    this.room = proving ? matchesKept.all : 0;
    this.rowScope = new Scope(run, outer);
    this.rowScope.fixed.push(...open);
    this.scope = new Scope(run, outer);
    this.scope.fixed.push(...open);
    this.scope.aggregate = (expression) => this.accumulatorOf(expression).read;

    const tuples = new Tuples(run);
    const row: Datum[] = [];
    const { firsts, accumulators } = this;
    const isKnownGroup = (): boolean => {
      for (let key = 0; key < readers.length; key++) row[key] = readers[key]!();
      this.group = tuples.numberOf(row);
      if (this.group < firsts.length) return true;
      firsts.push(run.slots.slice());
      return false;
    };
    this.findGroup = forEachValue(run, open, isKnownGroup);
    this.add = forEachValue(run, open, () => {
      if (isKnownGroup() && this.wantsMatch(this.group)) this.keepMatch(this.group);
      for (let at = 0; at < accumulators.length; at++) accumulators[at]!.add();
      return false;
    });
  }

  get size(): number {
    return this.firsts.length;
  }

  /** The group of the row in the slots, whose keys must have one value each. */
  locate(): number {
    this.findGroup();
    return this.group;
  }

  addTo(group: number, accumulator: Accumulator): void {
    this.group = group;
    // Its key properties must have this row's values, as the aggregate may read them.
    if (this.rowScope.fixed.length > 0) this.findGroup();
    accumulator.add();
  }

  get wantsMatches(): boolean {
    return this.room > 0 && this.fullGroups < this.size;
  }

  /** There were so many groups that some lack the rows to show as their facts. */
  get lacksMatches(): boolean {
    return this.proving && this.room === 0;
  }

  wantsMatch(group: number): boolean {
    return this.room > 0 && (this.others[group]?.length ?? 0) < matchesKept.each;
  }

  keepMatch(group: number): void {
    if ((this.others[group] ??= []).push(this.scope.run.slots.slice()) === matchesKept.each) this.fullGroups++;
    this.room--;
  }

  /** Puts each group's first row in the slots, until `visit` returns true. With no keys, there is always one group. */
  forEach(visit: () => boolean): void {
    const { slots, budget } = this.scope.run;
    const count = this.hasKeys ? this.size : 1;
    for (this.group = 0; this.group < count; this.group++) {
      budget.spend(1);
      const first = this.firsts[this.group];
      if (first) for (let slot = 0; slot < first.length; slot++) slots[slot] = first[slot]!;
      else slots.fill(nothing);
      if (visit()) return;
    }
  }

  /** The rows behind the current group. Where it asks only for extremes, those are the rows that have them. */
  currentMatches(): Match[] {
    const { group } = this;
    const winners = this.winners.get(group)?.filter(Boolean) ?? [];
    if (winners.length > 0 && this.accumulators.every(({ expression }) => isExtreme(expression))) return winners;
    return [...winners, ...this.firsts.slice(group, group + 1), ...(this.others[group] ?? [])];
  }

  private accumulatorOf(expression: AggregateExpression): Accumulator {
    const known = this.accumulators.find((other) => samePart(other.expression, expression));
    if (known) return known;
    const { run } = this.rowScope;
    const { op, of, distinct } = expression;
    const open: ValueSlot[] = [];
    const readOf = of ? compileExpression(of, this.rowScope, open) : (): Datum => 0;
    const [counts, sums]: [number[], number[]] = [[], []];
    const { take, read } = this.stateOf(expression, counts, sums);
    const isNew = distinct && of && !isExtreme(expression) && !this.neverRepeats(of) ? this.newValueTest() : null;
    const add = forEachValue(run, open, () => {
      const datum = readOf();
      if (datum !== nothing && (!isNew || isNew(datum))) take(datum);
      return false;
    });
    const amount = (): number => {
      forEachValue(run, [...this.rowScope.fixed, ...open], () => true)();
      const datum = readOf();
      if (op === 'count') return datum === nothing ? NaN : 1;
      return isExtreme(expression) ? run.values.amountOf(datum) : run.values.numberOf(datum);
    };
    this.accumulators.push({ expression, counts, sums, add, amount, read });
    return this.accumulators.at(-1)!;
  }

  private newValueTest(): (datum: Datum) => boolean {
    const { run } = this.scope;
    const cells = new Tuples(run);
    const seen = new Set<number>();
    return (datum) => {
      run.budget.hold(seen.size);
      return seen.size < seen.add(Tuples.pair(this.group, cells.numberOfCell(datum))).size;
    };
  }

  private stateOf(
    { op }: AggregateExpression,
    counts: number[],
    sums: number[],
  ): { take(datum: Datum): void; read: Reader } {
    const { values, slots, budget } = this.scope.run;
    switch (op) {
      case 'count':
        return {
          take: () => (counts[this.group] = (counts[this.group] ?? 0) + 1),
          read: () => numberDatum(counts[this.group] ?? 0),
        };
      case 'sum':
      case 'average':
        return {
          take: (datum) => {
            const number = values.numberOf(datum);
            if (Number.isNaN(number)) return;
            sums[this.group] = (sums[this.group] ?? 0) + number;
            counts[this.group] = (counts[this.group] ?? 0) + 1;
          },
          read: () => {
            const count = counts[this.group];
            return count ? numberDatum(sums[this.group]! / (op === 'sum' ? 1 : count)) : nothing;
          },
        };
      case 'list': {
        const lists: Datum[][] = [];
        let size = 0;
        return {
          take: (datum) => {
            budget.hold(++size);
            (lists[this.group] ??= []).push(datum);
          },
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
            const { group } = this;
            if (values.rank(datum, best[group] ?? nothing, op === 'greatest') >= 0) return;
            best[group] = datum;
            if (!this.proving) return;
            if (!this.winners.has(group)) this.winners.set(group, []);
            this.winners.get(group)![place] = slots.slice();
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
