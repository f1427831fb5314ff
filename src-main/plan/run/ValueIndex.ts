import type { Comparison } from '../../api/plan.js';
import { lowerBound, type NodeList } from './nodeLists.js';
import { type Datum, DatumType, nothing, type Values } from './Values.js';

/** Finds the members of a set of nodes that compare with a value in some way, without testing them all. */
export class ValueIndex {
  private sorted?: { nodes: Uint32Array; amounts: Float64Array; others: Uint32Array; hasDates: boolean };
  /** A hash of each node's text beside its place, which takes far less room than a map of strings. */
  private hashed?: Float64Array;

  constructor(
    readonly nodes: NodeList,
    private readonly values: Values,
  ) {}

  /** The nodes for which `node op datum` holds. */
  matching(op: Comparison, datum: Datum): number[] {
    const found: number[] = [];
    if (datum === nothing) return found;
    const lists = this.nodes.length <= 16 ? [this.nodes] : this.candidates(op, datum);
    for (const list of lists) for (const node of list) if (this.values.holds(op, node, datum)) found.push(node);
    return found;
  }

  /** The nodes that have an amount, in its order, and the others. */
  byAmount(): NonNullable<ValueIndex['sorted']> {
    if (this.sorted) return this.sorted;
    const { values } = this;
    const measured = this.nodes.filter((node) => !Number.isNaN(values.amountOf(node)));
    const amounts = Float64Array.from(measured, (node) => values.amountOf(node)).sort();
    const nodes = new Uint32Array(measured.length);
    const taken = new Uint32Array(measured.length);
    for (const node of measured) {
      const first = lowerBound(amounts, values.amountOf(node));
      nodes[first + taken[first]!++] = node;
    }
    const others = this.nodes.filter((node) => Number.isNaN(values.amountOf(node)));
    return (this.sorted = { nodes, amounts, others, hasDates: nodes.some((node) => values.isDate(node)) });
  }

  /** Lists that hold every match, and may hold one twice. */
  private candidates(op: Comparison, datum: Datum): Iterable<number>[] {
    const { values } = this;
    const type = values.typeOf(datum);
    const amount = values.amountOf(datum);
    if (op === '=') {
      const truth = type === DatumType.boolean ? String(amount === 1) : values.foldedOf(datum);
      if (truth === 'true' || truth === 'false') return [this.nodes];
      return Number.isNaN(amount)
        ? [this.withText(datum)]
        : [this.withText(datum), this.between(amount, amount, datum)];
    }
    if (type <= DatumType.text) return [this.nodes];
    if (op === '<' || op === '<=') return [this.between(-Infinity, amount, datum)];
    return [op === '>' || op === '>=' ? this.between(amount, Infinity, datum) : this.nodes];
  }

  private between(least: number, greatest: number, datum: Datum): Uint32Array {
    const { nodes, amounts, hasDates } = this.byAmount();
    // A date may equal any other of its year.
    const inYears = hasDates || this.values.isDate(datum);
    const last = inYears ? Math.floor(greatest) + 1 : greatest;
    let end = lowerBound(amounts, last);
    while (amounts[end] === last) end++;
    return nodes.subarray(lowerBound(amounts, inYears ? Math.floor(least) : least), end);
  }

  private withText(datum: Datum): number[] {
    const { nodes, values } = this;
    const hashOf = (of: Datum): number => hashText(values.textOf(of).toLowerCase()) * 2 ** 29;
    this.hashed ??= Float64Array.from(nodes, (node, place) => hashOf(node) + place).sort();
    const first = hashOf(datum);
    const found: number[] = [];
    for (let at = lowerBound(this.hashed, first); this.hashed[at]! < first + 2 ** 29; at++) {
      found.push(nodes[this.hashed[at]! - first]!);
    }
    return found;
  }
}

/** 24 bits of FNV-1a, which leave a double 29 for a place. */
function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return ((hash >>> 24) ^ hash) & 0xffffff;
}
