import type { SchemaProperty, ValueType } from '../api/schema.js';
import type { Value } from '../text/values/Value.js';

export const mostCommonValues = 12;
const mostExamples = 24;
const precisions = ['year', 'month', 'day', 'time'] as const;

function add<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

export function commonest<Key>(counts: Map<Key, number>): Key[] {
  return [...counts.keys()].sort((first, second) => counts.get(second)! - counts.get(first)!);
}

/** What has been seen of one relation on the members of one type. Its size does not grow with the graph. */
export class PropertyTally {
  facts = 0;
  holders = 0;
  distinctValues = 0;
  single = true;
  unique = true;
  /** Holders, spread over the graph, each with its first value. */
  examples: [holder: number, value: number][] = [];
  /** Commonest first. */
  readonly common: { node: number; count: number }[] = [];
  /** Facts by the number of the set of types that their value has. */
  readonly targetSets = new Map<number, { facts: number }>();
  readonly factsByType: Record<ValueType, number> = { entity: 0, text: 0, number: 0, date: 0, time: 0, boolean: 0 };
  readonly units = new Map<string, number>();
  readonly ranges = { number: [Infinity, -Infinity], date: [Infinity, -Infinity] } as Record<
    'number' | 'date',
    [number, number]
  >;
  wholeNumbers = true;
  /** Facts of the value that is being counted. */
  pending = 0;
  private leastCommon = 0;
  private stride = 1;
  private finest = 0;

  constructor(
    readonly type: number,
    readonly relation: number,
  ) {}

  get precision(): SchemaProperty['precision'] {
    return precisions[this.finest];
  }

  addHolder(node: number, firstValue: number, values: number): void {
    this.facts += values;
    if (values > 1) this.single = false;
    if ((this.holders++ & (this.stride - 1)) !== 0) return;
    if (this.examples.push([node, firstValue]) < mostExamples * 2) return;
    this.examples = this.examples.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }

  /** Counts the pending facts for a literal's value, or for an entity with this set of types. */
  addValue(node: number, value: Value | number): void {
    const count = this.pending;
    this.pending = 0;
    this.distinctValues++;
    if (count > 1) this.unique = false;
    if (count > this.leastCommon) {
      const { common } = this;
      common.splice(common.findLastIndex((other) => other.count >= count) + 1, 0, { node, count });
      common.length = Math.min(common.length, mostCommonValues);
      this.leastCommon = common[mostCommonValues - 1]?.count ?? 0;
    }
    if (typeof value === 'number') {
      this.factsByType.entity += count;
      const known = this.targetSets.get(value);
      if (known) known.facts += count;
      else this.targetSets.set(value, { facts: count });
      return;
    }
    this.factsByType[value.type] += count;
    if (value.type === 'number') {
      this.widen('number', value.number);
      if (value.unit !== undefined) add(this.units, value.unit, count);
      if (!Number.isInteger(value.number)) this.wholeNumbers = false;
    } else if (value.type === 'date') {
      this.widen('date', parseInt(value.iso));
      this.finest = Math.max(this.finest, precisions.indexOf(value.precision));
    }
  }

  private widen(type: 'number' | 'date', value: number): void {
    const range = this.ranges[type];
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
  }
}
