import { limits, OverLimit } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import { evaluate, type Expression } from './expressions.js';
import { matchPaths, type Row, type Search } from './matchPaths.js';
import {
  type Change,
  type Clause,
  type NodePattern,
  parseParameters,
  parseStatements,
  type Path,
} from './parseClauses.js';
import {
  type Element,
  isElement,
  keyOf,
  type ScriptGraph,
  ScriptNode,
  tooManyRows,
  type Value,
  type ValueMap,
} from './ScriptGraph.js';
import { ScriptFault } from './Tokens.js';

type ClauseOf<Kind extends Clause['kind']> = Extract<Clause, { kind: Kind }>;

/** Runs one file's statements as a graph database would, and reports what one would pass over in silence. */
export class ScriptRunner {
  private readonly parameters: ValueMap = new Map();
  /** The node that each variable was last given by CREATE or MERGE, in any statement. */
  private readonly earlier = new Map<string, ScriptNode>();
  private readonly search: Search;
  private stepsLeft: number = limits.scriptSteps;
  private lineAt: (offset: number) => number = () => 1;
  private offset = 0;

  constructor(
    private readonly graph: ScriptGraph,
    private readonly reading: Reading,
  ) {
    this.search = { graph, spend: (steps) => this.spend(steps) };
  }

  run(text: string, line: number): void {
    this.reading.line = line;
    this.stepsLeft += limits.scriptStepsForEachCharacter * text.length;
    this.lineAt = lineFinder(text, line);
    this.offset = 0;
    try {
      if (/^\s*:param/i.test(text)) return this.setParameters(text);
      for (const clauses of parseStatements(text, this.parameters)) this.runClauses(clauses, [new Map()]);
    } catch (error) {
      if (!(error instanceof ScriptFault)) throw error;
      this.reading.skip(this.lineAt(error.offset || this.offset), error.message);
    }
  }

  /** Runs the whole clauses at the start of a statement, as far as its lines show where one ends. */
  runStart(text: string): void {
    const lastClause = [...text.matchAll(/\n\s*(create|merge)\b|(?<=\)),\s*\n/gi)].at(-1);
    if (lastClause) this.run(text.slice(0, lastClause.index), this.reading.line ?? 1);
  }

  private setParameters(text: string): void {
    const { name, value } = parseParameters(text, this.parameters);
    const given = valueIn(new Map(), value);
    if (name !== null) this.parameters.set(name, given);
    else if (given instanceof Map) for (const [key, item] of given) this.parameters.set(key, item);
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0)
      throw new OverLimit(
        'its statements search more than the limit allows. Run it in a database, and export the graph',
      );
  }

  private runClauses(clauses: Clause[], rows: Row[]): void {
    const lastCreation = clauses.findLastIndex(({ kind }) => kind === 'create' || kind === 'merge');
    for (const [at, clause] of clauses.entries()) {
      this.offset = clause.offset;
      this.spend(rows.length);
      if (clause.kind === 'with') {
        rows = project(clause, rows);
        continue;
      }
      const next: Row[] = [];
      for (const row of rows) {
        const additions = this.runClause(clause, row, at < lastCreation);
        if (next.length + additions.length > limits.scriptRows) throw tooManyRows();
        this.spend(Math.max(0, additions.length - 1) * (1 + row.size));
        // One statement may name a whole graph's nodes, so a row is copied only where it branches.
        for (const [place, added] of additions.entries()) {
          const extended = place === additions.length - 1 ? row : new Map(row);
          for (const [variable, value] of added) extended.set(variable, value);
          next.push(extended);
        }
      }
      rows = next;
    }
  }

  /** Gives the rows that this row becomes, each as the variables that it gains. */
  private runClause(clause: Exclude<Clause, { kind: 'with' }>, row: Row, createsLater: boolean): Row[] {
    switch (clause.kind) {
      case 'match':
        return this.match(clause, row, createsLater);
      case 'merge':
        return this.merge(clause, row);
      case 'unwind':
        return itemsOf(valueIn(row, clause.list)).map((item) => new Map([[clause.variable, item]]));
      case 'create':
        for (const path of clause.paths) this.create(path, row);
        break;
      case 'set':
        this.change(clause.changes, (variable) => row.get(variable));
        break;
      case 'delete':
        for (const target of clause.targets)
          for (const item of itemsOf(valueIn(row, target))) if (isElement(item)) this.graph.delete(item);
        break;
      case 'foreach':
        for (const item of itemsOf(valueIn(row, clause.list))) {
          this.spend(row.size);
          this.runClauses(clause.clauses, [new Map(row).set(clause.variable, item)]);
        }
    }
    return [new Map()];
  }

  private match({ paths, where, optional, offset }: ClauseOf<'match'>, row: Row, createsLater: boolean): Row[] {
    const found = matchPaths(this.search, paths, where, row);
    if (found.length > 0) return found;
    if (optional) {
      const variables = paths.flatMap(({ nodes, edges }) =>
        [...nodes, ...edges].flatMap((part) => part.variable ?? []),
      );
      return [new Map(variables.filter((variable) => !row.has(variable)).map((variable) => [variable, null]))];
    }
    // A preview has not seen all the nodes. Nor is it a fault where the row was only being tested.
    if (createsLater && !this.reading.isPreview && paths.every(({ edges }) => edges.length === 0))
      this.reading.skip(this.lineAt(offset), 'MATCH finds no such node, so nothing is created');
    return [];
  }

  private merge({ path, onCreate, onMatch }: ClauseOf<'merge'>, row: Row): Row[] {
    this.resolveVariables(path, row);
    const found = matchPaths(this.search, [path], null, row);
    for (const added of found) {
      this.change(onMatch, (variable) => added.get(variable) ?? row.get(variable));
      for (const [variable, value] of added) if (value instanceof ScriptNode) this.earlier.set(variable, value);
    }
    this.reading.statements += Number(found.length > 0);
    if (found.length > 0) return found;
    this.create(path, row);
    this.change(onCreate, (variable) => row.get(variable));
    return [new Map()];
  }

  /** Scripts that were never run use variables more freely than Cypher allows, and what they mean is plain. */
  private resolveVariables(path: Path, row: Row): void {
    for (const { variable, labels, properties } of path.nodes) {
      if (variable === null) continue;
      const earlier = this.earlier.get(variable);
      if (properties !== null || (labels.length > 0 && path.edges.length === 0)) {
        row.delete(variable);
      } else if (!row.has(variable) && labels.length === 0 && path.edges.length > 0 && earlier) {
        const isDeclaredHere = path.nodes.some((node) => node.variable === variable && node.properties !== null);
        if (isDeclaredHere || !this.graph.nodes.has(earlier)) continue;
        row.set(variable, earlier);
        this.reading.warn(
          'variables are used again after the end of their statement. Each was taken for the node that it last stood for',
        );
      }
    }
  }

  private create(path: Path, row: Row): void {
    this.resolveVariables(path, row);
    const nodes = path.nodes.map((pattern) => this.nodeFor(pattern, row));
    for (const [at, { variable, types, properties, direction }] of path.edges.entries()) {
      const [from, to] = direction === 'left' ? [nodes[at + 1]!, nodes[at]!] : [nodes[at]!, nodes[at + 1]!];
      const edge = this.graph.addEdge(from, types[0]!, to);
      this.fill(edge, properties && valueIn(row, properties));
      if (variable !== null) row.set(variable, edge);
      this.countElement();
    }
  }

  private nodeFor({ variable, labels, properties }: NodePattern, row: Row): ScriptNode {
    const given = variable === null ? undefined : row.get(variable);
    if (given instanceof ScriptNode) return given;
    if (given !== undefined) throw new ScriptFault(`the variable ${variable} does not stand for a node`);
    const values = properties && valueIn(row, properties);
    const node = this.graph.addNode(variable ?? '');
    for (const label of labels) this.graph.setLabel(node, label, true);
    this.fill(node, values);
    if (variable !== null) {
      row.set(variable, node);
      this.earlier.set(variable, node);
    }
    this.countElement();
    return node;
  }

  private countElement(): void {
    this.reading.statements++;
    if (this.graph.made > limits.scriptElements) {
      const limit = limits.scriptElements.toLocaleString('en');
      throw new OverLimit(`it makes over ${limit} nodes and edges, the limit. Export the graph as CSV or JSON instead`);
    }
  }

  private change(changes: Change[], valueOf: (variable: string) => Value | undefined): void {
    for (const change of changes) {
      const element = evaluate(change.variable, valueOf);
      if (!isElement(element)) continue;
      if (change.kind === 'property') {
        this.fill(element, new Map([[change.key, evaluate(change.value, valueOf)]]));
      } else if (change.kind === 'properties') {
        const value = evaluate(change.value, valueOf);
        const given = isElement(value) ? new Map(value.properties) : value;
        if (change.replaces) element.properties.clear();
        this.fill(element, given);
      } else if (element instanceof ScriptNode) {
        for (const label of change.labels) this.graph.setLabel(element, label, change.present);
      }
    }
  }

  private fill(element: Element, properties: Value): void {
    if (!(properties instanceof Map)) return;
    for (const [key, value] of properties) {
      this.checkStorable(value, 0);
      this.graph.setProperty(element, key, value);
    }
  }

  /** A statement could otherwise wrap a property in itself again and again, doubling it each time. */
  private checkStorable(value: Value, depth: number): void {
    this.spend(1);
    if (isElement(value) || depth > limits.nesting) throw new ScriptFault('a property can hold only plain values');
    if (typeof value === 'object' && value !== null)
      for (const item of value.values()) this.checkStorable(item, depth + 1);
  }
}

function valueIn(row: Row, expression: Expression): Value {
  return evaluate(expression, (variable) => row.get(variable));
}

function itemsOf(value: Value): Value[] {
  return Array.isArray(value) ? value : value === null ? [] : [value];
}

function project({ all, distinct, items, limit, where }: ClauseOf<'with'>, rows: Row[]): Row[] {
  const plain = items.filter(({ aggregate }) => aggregate === null);
  const aggregates = items.filter(({ aggregate }) => aggregate !== null);
  const groups = new Map<string | number, { row: Row; members: Row[] }>();
  if (plain.length === 0 && !all) groups.set('[]', { row: new Map(), members: [] });
  for (const [at, member] of rows.entries()) {
    const values = plain.map(({ name, value }) => [name, valueIn(member, value)] as const);
    const row: Row = all ? member : new Map();
    for (const [name, value] of values) row.set(name, value);
    const key = distinct || aggregates.length > 0 ? keyOf([...row.values()]) : at;
    if (!groups.has(key)) groups.set(key, { row, members: [] });
    groups.get(key)!.members.push(member);
  }
  const projected = [...groups.values()].map(({ row, members }) => {
    for (const { name, value, aggregate } of aggregates) {
      const values = members.map((member) => valueIn(member, value)).filter((found) => found !== null);
      row.set(name, aggregate === 'COUNT' ? values.length : values);
    }
    return row;
  });
  const kept = limit ? projected.slice(0, Number(valueIn(new Map(), limit))) : projected;
  return where ? kept.filter((row) => valueIn(row, where) === true) : kept;
}

/** Places are mostly asked for in order, so each search goes on from the last. */
function lineFinder(text: string, firstLine: number): (offset: number) => number {
  let [line, counted] = [firstLine, 0];
  return (offset) => {
    if (offset < counted) [line, counted] = [firstLine, 0];
    for (; counted < offset; counted++) if (text[counted] === '\n') line++;
    return line;
  };
}
