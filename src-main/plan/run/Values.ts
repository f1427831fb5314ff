import type { Comparison } from '../../api/plan.js';
import { describeNode } from '../../graph/describePath.js';
import { type Graph, NodeKind } from '../../graph/Graph.js';
import type { Cell } from '../../graph/PlanResult.js';
import { memoize } from '../../text/memoize.js';
import { magnitudeOf, spanOfDate } from '../../text/values/magnitudeOf.js';
import { valueOf } from '../../text/values/valueOf.js';

export const DatumType = { thing: 1, text: 2, number: 3, date: 4, time: 5, boolean: 6 } as const;
export type DatumType = (typeof DatumType)[keyof typeof DatumType];

/** What a value means. */
export interface Meaning {
  readonly type: DatumType;
  /** A number, a date in years, a time in seconds, or 0 or 1. Text has one if it reads as such, and otherwise NaN. */
  readonly amount: number;
  /** Where a date's year, month or day ends; NaN for the rest. */
  readonly end: number;
  readonly value: string | number | boolean;
}

/** What an expression gives: a node's number, `nothing`, or a value that is not in the graph. */
export type Datum = number | Meaning;
export const nothing = -1;

export function numberDatum(amount: number): Datum {
  return Number.isFinite(amount) ? { type: DatumType.number, amount, end: NaN, value: amount } : nothing;
}

const decimal = /^[+-]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const isoDate = /^[+-]?\d{4,}-\d\d(?:-\d\d(?:[T ]\d\d:\d\d.*)?)?$/;
const isoTime = /^\d\d?:\d\d(?::\d\d(?:\.\d+)?)?$/;

export function textDatum(value: string, type: DatumType = DatumType.text): Meaning {
  if (decimal.test(value)) return { type, amount: Number(value.replaceAll(',', '')), end: NaN, value };
  if (isoDate.test(value) || isoTime.test(value)) return { ...dateDatum(value), type };
  return { type, amount: NaN, end: NaN, value };
}

/** A date, or a time of day. */
export function dateDatum(iso: string): Meaning {
  if (isoTime.test(iso))
    return { type: DatumType.time, amount: magnitudeOf({ type: 'time', iso }), end: NaN, value: iso };
  const [amount, end] = spanOfDate(iso);
  return { type: DatumType.date, amount, end, value: iso };
}

export function constantDatum(value: string | number | boolean): Datum {
  if (typeof value === 'boolean') return { type: DatumType.boolean, amount: Number(value), end: NaN, value };
  return typeof value === 'number' ? numberDatum(value) : textDatum(value);
}

const isDated = 8;
const rememberedTexts = 100_000;

/** Reads and compares the values of one graph. A node's text is parsed once, when it is first needed. */
export class Values {
  /** The type, plus `isDated` if it has an end; 0 until the node is read. */
  private readonly tags: Uint8Array;
  private readonly amounts: Float64Array;
  private readonly ends: Float64Array;
  private readonly foldedName: (node: number) => string;

  constructor(private readonly graph: Graph) {
    this.tags = new Uint8Array(graph.nodeCount);
    this.amounts = new Float64Array(graph.nodeCount);
    this.ends = new Float64Array(graph.nodeCount);
    this.foldedName = memoize(rememberedTexts, (node: number) => graph.name(node).toLowerCase());
  }

  typeOf(datum: Datum): DatumType {
    if (typeof datum !== 'number') return datum.type;
    return this.graph.kinds[datum] === NodeKind.literal ? ((this.tagOf(datum) & 7) as DatumType) : DatumType.thing;
  }

  amountOf(datum: Datum): number {
    if (typeof datum !== 'number') return datum.amount;
    if (datum === nothing) return NaN;
    this.tagOf(datum);
    return this.amounts[datum]!;
  }

  endOf(datum: Datum): number {
    if (typeof datum !== 'number') return datum.end;
    return this.tagOf(datum) & isDated ? this.ends[datum]! : NaN;
  }

  isDate(datum: Datum): boolean {
    return !Number.isNaN(this.endOf(datum));
  }

  /** For sums and arithmetic, where a date counts as its year. */
  numberOf(datum: Datum): number {
    const amount = this.amountOf(datum);
    return Number.isNaN(amount) || !this.isDate(datum) ? amount : Math.floor(amount);
  }

  /** As written. */
  textOf(datum: Datum): string {
    return typeof datum === 'number' ? this.graph.name(datum) : String(datum.value);
  }

  foldedOf(datum: Datum): string {
    return typeof datum === 'number' ? this.foldedName(datum) : String(datum.value).toLowerCase();
  }

  /** The same for data that count as one in groups and distinct rows: a thing's number, or a value's type and content. */
  identityOf(datum: Datum): number | string {
    if (datum === nothing) return nothing;
    const type = this.typeOf(datum);
    if (type === DatumType.thing) return datum as number;
    return type === DatumType.text ? `${type}${this.textOf(datum)}` : `${type}${this.amountOf(datum)}`;
  }

  holds(op: Comparison, a: Datum, b: Datum, matchCase = false): boolean {
    if (a === nothing || b === nothing) return false;
    switch (op) {
      case '=':
        return this.equal(a, b);
      case '<>':
        return !this.equal(a, b);
      case '<':
        return this.difference(a, b) < 0;
      case '<=':
        return this.difference(a, b) <= 0;
      case '>':
        return this.difference(a, b) > 0;
      case '>=':
        return this.difference(a, b) >= 0;
      default: {
        const text = matchCase ? this.textOf(a) : this.foldedOf(a);
        const part = matchCase ? this.textOf(b) : this.foldedOf(b);
        return op === 'contains'
          ? text.includes(part)
          : op === 'starts with'
            ? text.startsWith(part)
            : text.endsWith(part);
      }
    }
  }

  /** Negative if `a` comes first. Either way amounts come before text, so that "n/a" is never the greatest; nulls come last. */
  rank(a: Datum, b: Datum, descending: boolean): number {
    if (a === b) return 0;
    if (a === nothing || b === nothing) return a === nothing ? 1 : -1;
    const x = this.amountOf(a);
    const y = this.amountOf(b);
    if (Number.isNaN(x) !== Number.isNaN(y)) return Number.isNaN(x) ? 1 : -1;
    const difference = Number.isNaN(x) ? this.textOrder(a, b) : x - y;
    return descending ? -difference : difference;
  }

  nameOf(datum: Datum): Datum {
    const isNameless = typeof datum === 'number' && this.graph.kinds[datum] === NodeKind.nameless;
    return isNameless ? nothing : textDatum(this.textOf(datum));
  }

  cellOf(datum: Datum): Cell {
    if (typeof datum !== 'number') return { value: datum.value, node: null };
    if (datum === nothing) return { value: null, node: null };
    const node = describeNode(this.graph, datum);
    const type = this.typeOf(datum);
    if (type === DatumType.number) return { value: this.amounts[datum]!, node };
    return { value: type <= DatumType.text ? node.name : this.read(datum).value, node };
  }

  private equal(a: Datum, b: Datum): boolean {
    if (a === b) return true;
    const left = this.typeOf(a);
    const right = this.typeOf(b);
    if (left === DatumType.thing && right === DatumType.thing) return false;
    if (left > DatumType.text && right > DatumType.text) return this.amountDifference(a, b) === 0;
    if (this.foldedOf(a) === this.foldedOf(b)) return true;
    // Two texts are equal only as text, so that the code 007 is not the code 7.
    if (left <= DatumType.text && right <= DatumType.text) return false;
    if (left === DatumType.boolean) return String(this.amountOf(a) === 1) === this.foldedOf(b);
    if (right === DatumType.boolean) return String(this.amountOf(b) === 1) === this.foldedOf(a);
    return this.amountDifference(a, b) === 0;
  }

  /** NaN where the two cannot be compared. */
  private difference(a: Datum, b: Datum): number {
    const difference = this.amountDifference(a, b);
    if (!Number.isNaN(difference) || this.typeOf(a) > DatumType.text || this.typeOf(b) > DatumType.text) {
      return difference;
    }
    return this.textOrder(a, b);
  }

  private amountDifference(a: Datum, b: Datum): number {
    const x = this.amountOf(a);
    const y = this.amountOf(b);
    if (!this.isDate(a)) return x - (this.isDate(b) ? Math.floor(y) : y);
    if (!this.isDate(b)) return Math.floor(x) - y;
    return this.endOf(a) <= y ? -1 : this.endOf(b) <= x ? 1 : 0;
  }

  private textOrder(a: Datum, b: Datum): number {
    const left = this.foldedOf(a);
    const right = this.foldedOf(b);
    return left < right ? -1 : left > right ? 1 : 0;
  }

  private tagOf(node: number): number {
    if (this.tags[node] === 0) {
      const { type, amount, end } = this.read(node);
      this.amounts[node] = amount;
      if (!Number.isNaN(end)) this.ends[node] = end;
      this.tags[node] = Number.isNaN(end) ? type : type | isDated;
    }
    return this.tags[node]!;
  }

  private read(node: number): Meaning {
    if (this.graph.kinds[node] !== NodeKind.literal) return textDatum(this.graph.name(node), DatumType.thing);
    const value = valueOf(this.graph.id(node));
    switch (value.type) {
      case 'number':
        return { type: DatumType.number, amount: value.number, end: NaN, value: value.number };
      case 'boolean':
        return constantDatum(value.truth) as Meaning;
      case 'text':
        return textDatum(value.text);
      default:
        return dateDatum(value.iso);
    }
  }
}
