import { limits, nestedTooDeep, OverLimit } from '../../limits.js';

export type Value = null | boolean | number | string | Value[] | ValueMap | ScriptNode | ScriptEdge;
export type ValueMap = Map<string, Value>;

export class ScriptNode {
  readonly labels: string[] = [];
  readonly properties: ValueMap = new Map();
  readonly edges: ScriptEdge[] = [];

  constructor(
    readonly number: number,
    /** What the script called it, which may be the only name that it has. */
    readonly variable: string,
    readonly file: number,
  ) {}
}

export class ScriptEdge {
  readonly properties: ValueMap = new Map();

  constructor(
    readonly number: number,
    readonly from: ScriptNode,
    readonly type: string,
    readonly to: ScriptNode,
    readonly file: number,
  ) {}
}

export type Element = ScriptNode | ScriptEdge;

export function isElement(value: Value | undefined): value is Element {
  return value instanceof ScriptNode || value instanceof ScriptEdge;
}

/** Equal values, and only they, have equal keys. */
export function keyOf(whole: Value): string {
  // A list can hold another twice, and so stand for far more than the memory that it takes.
  let items = 0;
  function key(value: Value, depth: number): string {
    if (++items > limits.scriptRows) throw tooManyRows();
    if (depth > limits.nesting) throw nestedTooDeep();
    if (typeof value === 'string') return `${value.length}:${value}`;
    if (Array.isArray(value)) return `[${value.map((item) => key(item, depth + 1)).join()}]`;
    if (value instanceof Map)
      return `{${[...value]
        .map((entry) => key(entry, depth))
        .sort()
        .join()}}`;
    return isElement(value) ? `#${value.number}` : String(value);
  }
  return key(whole, 0);
}

export function tooManyRows(): OverLimit {
  return new OverLimit(`a statement works on over ${limits.scriptRows.toLocaleString('en')} rows, the limit`);
}

/** What scripts have built so far. A later statement may change or delete anything, so nothing is written before the end. */
export class ScriptGraph {
  readonly nodes = new Set<ScriptNode>();
  readonly edges = new Set<ScriptEdge>();
  /** The draft's number for the file that is being run. */
  file = 0;
  /** Nodes and edges ever made. */
  made = 0;
  private readonly byLabel = new Map<string, Set<ScriptNode>>();
  /** By property and value, from the first search for that property on. Entries that no longer hold are left in. */
  private readonly indexes = new Map<string, Map<string, ScriptNode[]>>();

  addNode(variable: string): ScriptNode {
    const node = new ScriptNode(this.made++, variable, this.file);
    this.nodes.add(node);
    return node;
  }

  addEdge(from: ScriptNode, type: string, to: ScriptNode): ScriptEdge {
    const edge = new ScriptEdge(this.made++, from, type, to, this.file);
    this.edges.add(edge);
    from.edges.push(edge);
    if (to !== from) to.edges.push(edge);
    return edge;
  }

  delete(element: Element): void {
    if (element instanceof ScriptEdge) return void this.edges.delete(element);
    this.nodes.delete(element);
    for (const label of element.labels) this.byLabel.get(label)?.delete(element);
    for (const edge of element.edges) this.edges.delete(edge);
  }

  setLabel(node: ScriptNode, label: string, present: boolean): void {
    if (node.labels.includes(label) === present) return;
    if (!this.byLabel.has(label)) this.byLabel.set(label, new Set());
    if (present) node.labels.push(label);
    else node.labels.splice(node.labels.indexOf(label), 1);
    this.byLabel.get(label)![present ? 'add' : 'delete'](node);
  }

  setProperty(element: Element, key: string, value: Value): void {
    if (value === null) return void element.properties.delete(key);
    if (element.properties.get(key) === value) return;
    element.properties.set(key, value);
    const index = this.indexes.get(key);
    if (index && element instanceof ScriptNode) enter(index, value, element);
  }

  /** The shortest list at hand that has every node with these labels and properties. It may have others too. */
  candidates(labels: string[], properties: ValueMap): Set<ScriptNode> {
    let best = this.nodes;
    for (const label of labels) {
      const nodes = this.byLabel.get(label) ?? new Set();
      if (nodes.size < best.size) best = nodes;
    }
    const [indexed] = [...properties]
      .map(([key, value]) => this.indexOf(key).get(keyOf(value)) ?? [])
      .sort((a, b) => a.length - b.length);
    return indexed && indexed.length < best.size ? new Set(indexed) : best;
  }

  private indexOf(key: string): Map<string, ScriptNode[]> {
    let index = this.indexes.get(key);
    if (!index) {
      this.indexes.set(key, (index = new Map()));
      for (const node of this.nodes) if (node.properties.has(key)) enter(index, node.properties.get(key)!, node);
    }
    return index;
  }
}

function enter(index: Map<string, ScriptNode[]>, value: Value, node: ScriptNode): void {
  const key = keyOf(value);
  const nodes = index.get(key);
  if (nodes) nodes.push(node);
  else index.set(key, [node]);
}
