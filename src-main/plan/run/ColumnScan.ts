import type { Comparison, Condition, Expression, Query } from '../../api/plan.js';
import { NodeKind } from '../../graph/Graph.js';
import { conjunctsOf, walkCondition, walkExpression } from '../walkPlan.js';
import type { Column } from './Column.js';
import { allOf, compileCondition, nodesAmong, type Test } from './conditions.js';
import { type Accumulator, type Groups, isExtreme } from './Groups.js';
import { includes } from './nodeLists.js';
import type { Scope, Search } from './Scope.js';
import type { Arm, Star } from './Star.js';
import { nothing } from './Values.js';

/** Small enough to stay in the processor's cache. */
const batchSize = 4096;
const mostKeyCodes = 1 << 22;

/** Moves the rows that pass to the front, and gives their number. */
type Sieve = (rows: Int32Array, count: number) => number;
type Gatherer = (rows: Int32Array, groupOf: Int32Array, count: number) => void;

const [passes, fails] = [1, 2];

/**
 * Reads a star in batches. What depends on one column is worked out once for each of its codes, by the same closures
 * as in any search. The work for a row is then a few looks into arrays.
 */
export class ColumnScan {
  private readonly sieves: Sieve[];
  private readonly bind: (node: number) => void;

  constructor(
    private readonly star: Star,
    { nodes, where }: Query,
    private readonly scope: Scope,
  ) {
    const { slots, index } = scope.run;
    for (const { name } of nodes) scope.declare(name);
    const centre = scope.slotOf(star.centre);
    const hops = star.arms.map(({ node, from, step }) => ({
      to: scope.slotOf(node.name),
      from: scope.slotOf(from),
      column: index.column(step)!,
    }));
    this.bind = (node) => {
      slots[centre] = node;
      for (const { to, from, column } of hops) slots[to] = column.targetOf(slots[from]!);
    };

    const tests = new Map<Column | null, Test[]>();
    const add = (column: Column | null, test: Test): unknown => tests.set(column, [...(tests.get(column) ?? []), test]);
    const ranges: Sieve[] = [];
    for (const arm of star.arms) add(index.column(star.wayTo(arm.node.name)[0]!.step), this.armTest(arm));
    for (const condition of conjunctsOf(where)) {
      const range = this.rangeSieve(condition);
      if (range) ranges.push(range);
      else
        add(
          star.columnOf((visitor) => walkCondition(condition, visitor)),
          compileCondition(condition, scope),
        );
    }
    const byCodes = [...tests].sort(([a], [b]) => (a?.targets.length ?? Infinity) - (b?.targets.length ?? Infinity));
    this.sieves = [...ranges, ...byCodes.map(([column, own]) => this.sieve(column, allOf(own)))];
  }

  readonly search: Search = (visit) =>
    this.scan((rows, count) => {
      for (let at = 0; at < count; at++) {
        this.bind(rows[at]!);
        if (visit()) return true;
      }
      return false;
    });

  /** Does what `search(groups.add)` does. */
  gather(groups: Groups, keys: readonly Expression[]): void {
    const columns = [...new Set(keys.map((key) => this.singleColumn(key)))];
    const codeCount = columns.reduce((product, column) => product * (column?.targets.length ?? Infinity), 1);
    if (codeCount > mostKeyCodes) return void this.search(groups.add);

    const groupByCode = new Int32Array(codeCount).fill(-1);
    const groupOf = new Int32Array(batchSize);
    const gatherers = groups.accumulators.map((accumulator) => this.gatherer(accumulator, groups));
    this.scan((rows, count) => {
      groupOf.fill(0);
      for (const column of columns) addCodes(column!, rows, groupOf, count);
      // With no keys, all rows are in the group of the first.
      for (let at = 0; at < (keys.length > 0 ? count : Math.min(count, 1)); at++) {
        const code = groupOf[at]!;
        if (groupByCode[code] === -1) {
          this.bind(rows[at]!);
          groupByCode[code] = groups.locate();
        }
        groupOf[at] = groupByCode[code]!;
      }
      for (let at = 0; at < count && groups.wantsMatches; at++) {
        if (!groups.wantsMatch(groupOf[at]!)) continue;
        this.bind(rows[at]!);
        groups.keepMatch(groupOf[at]!);
      }
      for (const gather of gatherers) gather(rows, groupOf, count);
      return false;
    });
  }

  private scan(take: (rows: Int32Array, count: number) => boolean): boolean {
    const all = this.star.members.list();
    const rows = new Int32Array(batchSize);
    for (let start = 0; start < all.length; start += batchSize) {
      let count = Math.min(batchSize, all.length - start);
      this.scope.run.budget.spend(count);
      rows.set(new Int32Array(all.buffer, all.byteOffset + start * 4, count));
      for (const sieve of this.sieves) count = sieve(rows, count);
      if (take(rows, count)) return true;
    }
    return false;
  }

  private armTest({ node }: Arm): Test {
    const { run } = this.scope;
    const slot = this.scope.slotOf(node.name);
    const members = node.type === undefined ? null : run.index.members(run.schema, node.type);
    const among = node.among && nodesAmong(node.among, run);
    return () => {
      const thing = run.slots[slot]!;
      if (thing === nothing || (members && !members.has(thing))) return false;
      return among ? includes(among, thing) : run.graph.kinds[thing] !== NodeKind.literal;
    };
  }

  /** With no column, each row is tested. */
  private sieve(column: Column | null, test: Test): Sieve {
    const verdictOn = (node: number): number => {
      this.bind(node);
      return test() ? passes : fails;
    };
    if (column) return codeSieve(column, new Uint8Array(column.targets.length), verdictOn);
    return (rows, count) => {
      let kept = 0;
      for (let at = 0; at < count; at++) if (verdictOn(rows[at]!) === passes) rows[kept++] = rows[at]!;
      return kept;
    };
  }

  /** Numbers may have as many codes as rows, so they are compared all at once. */
  private rangeSieve(condition: Condition): Sieve | null {
    if (condition.kind !== 'compare' || condition.right.kind !== 'constant') return null;
    const { value } = condition.right;
    const signs = signsOf[condition.op];
    const column = signs && typeof value === 'number' ? this.star.ownColumn(condition.left) : null;
    const numbers = column?.numbers();
    if (!numbers) return null;
    const verdicts = new Uint8Array(numbers.length).fill(fails, 0, 1);
    const [below, equal, above] = signs!.map((holds) => (holds ? passes : fails)) as [number, number, number];
    const bound = value as number;
    for (let code = 1; code < numbers.length; code++) {
      verdicts[code] = numbers[code]! < bound ? below : numbers[code]! > bound ? above : equal;
    }
    return codeSieve(column!, verdicts, () => fails);
  }

  /** The column that an expression depends on, if it also has just one value for each row. */
  private singleColumn(expression: Expression): Column | null {
    const { index } = this.scope.run;
    let isSingle = true;
    walkExpression(expression, {
      query: () => false,
      expression: (part) =>
        void (isSingle &&= part.kind !== 'property' || index.column(index.step(part.relation, false)) !== null),
    });
    return isSingle ? this.star.columnOf((visitor) => walkExpression(expression, visitor)) : null;
  }

  private gatherer(accumulator: Accumulator, groups: Groups): Gatherer {
    const { expression, counts, sums } = accumulator;
    const { op, of, distinct } = expression;
    const addRow = (node: number, group: number): void => {
      this.bind(node);
      groups.addTo(group, accumulator);
    };
    const makeRoom = (): void => {
      while (counts.length < groups.size) counts.push(0);
      while (sums.length < groups.size) sums.push(0);
    };
    if (!of || (op === 'count' && of.kind === 'node' && (of.node === this.star.centre || !distinct))) {
      return (_, groupOf, count) => {
        makeRoom();
        if (groups.size === 1) counts[0]! += count;
        else for (let at = 0; at < count; at++) counts[groupOf[at]!]!++;
      };
    }
    const column = op === 'list' || (distinct && !isExtreme(expression)) ? null : this.singleColumn(of);
    if (!column) {
      return (rows, groupOf, count) => {
        for (let at = 0; at < count; at++) addRow(rows[at]!, groupOf[at]!);
      };
    }

    const { codes } = column;
    const amounts = this.star.ownColumn(of)?.numbers() ?? new Float64Array(column.targets.length).fill(Infinity);
    const amountAt = (node: number): number => {
      const code = codes[node]!;
      if (amounts[code] !== Infinity) return amounts[code]!;
      this.bind(node);
      return (amounts[code] = accumulator.amount());
    };
    if (isExtreme(expression)) {
      const sign = op === 'greatest' ? 1 : -1;
      const best: number[] = [];
      return (rows, groupOf, count) => {
        while (best.length < groups.size) best.push(-Infinity);
        for (let at = 0; at < count; at++) {
          const amount = sign * amountAt(rows[at]!);
          if (amount <= best[groupOf[at]!]!) continue;
          if (!Number.isNaN(amount)) best[groupOf[at]!] = amount;
          addRow(rows[at]!, groupOf[at]!);
        }
      };
    }
    return (rows, groupOf, count) => {
      makeRoom();
      for (let at = 0; at < count; at++) {
        let amount = amounts[codes[rows[at]!]!]!;
        if (amount === Infinity) amount = amountAt(rows[at]!);
        if (Number.isNaN(amount)) continue;
        sums[groupOf[at]!]! += amount;
        counts[groupOf[at]!]!++;
      }
    };
  }
}

/** Whether a comparison holds for a number below, at and above its bound. */
const signsOf: Partial<Record<Comparison, [boolean, boolean, boolean]>> = {
  '<': [true, false, false],
  '<=': [true, true, false],
  '=': [false, true, false],
  '<>': [true, false, true],
  '>=': [false, true, true],
  '>': [false, false, true],
};

function codeSieve({ codes }: Column, verdicts: Uint8Array, verdictOn: (node: number) => number): Sieve {
  return (rows, count) => {
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const node = rows[at]!;
      const code = codes[node]!;
      const verdict = verdicts[code] || (verdicts[code] = verdictOn(node));
      // With no branch on the verdict, the processor has nothing to guess wrong.
      rows[kept] = node;
      kept += verdict & passes;
    }
    return kept;
  };
}

function addCodes({ codes, targets }: Column, rows: Int32Array, combined: Int32Array, count: number): void {
  const size = targets.length;
  for (let at = 0; at < count; at++) combined[at] = combined[at]! * size + codes[rows[at]!]!;
}
