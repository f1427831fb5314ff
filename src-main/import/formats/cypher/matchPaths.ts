import { limits, nestedTooDeep } from '../../limits.js';
import { evaluate, type Expression, variablesOf } from './expressions.js';
import { and, equals, member } from './operations.js';
import type { EdgePattern, NodePattern, Path } from './parseClauses.js';
import {
  type Element,
  type ScriptEdge,
  type ScriptGraph,
  ScriptNode,
  tooManyRows,
  type Value,
  type ValueMap,
} from './ScriptGraph.js';

export type Row = ValueMap;

export interface Search {
  graph: ScriptGraph;
  /** Counts work, and throws at the limit. */
  spend(steps: number): void;
}

const noProperties: ValueMap = new Map();

/** Every way in which the paths lie in the graph, each as the variables that it adds to the row. */
export function matchPaths({ graph, spend }: Search, paths: Path[], where: Expression | null, row: Row): Row[] {
  const found: Row[] = [];
  const bound: Row = new Map();
  const usedEdges = new Set<ScriptEdge>();
  const valueOf = (variable: string): Value | undefined => bound.get(variable) ?? row.get(variable);
  const propertiesOf = ({ properties }: NodePattern | EdgePattern): ValueMap => {
    const value = properties && evaluate(properties, valueOf);
    return value instanceof Map ? value : noProperties;
  };
  const givenFor = ({ variable }: NodePattern | EdgePattern): Value | undefined =>
    variable === null ? undefined : valueOf(variable);

  function bind(pattern: NodePattern | EdgePattern, element: Element, goOn: () => void): void {
    spend(1);
    const given = givenFor(pattern);
    if (given !== undefined && given !== element) return;
    for (const [key, value] of propertiesOf(pattern)) if (!equals(member(element, key), value)) return;
    const adds = given === undefined && pattern.variable !== null;
    if (adds) bound.set(pattern.variable!, element);
    goOn();
    if (adds) bound.delete(pattern.variable!);
  }

  function visit(pathAt: number, at: number, node: ScriptNode): void {
    const { nodes, edges } = paths[pathAt]!;
    if (!graph.nodes.has(node) || !nodes[at]!.labels.every((label) => node.labels.includes(label))) return spend(1);
    bind(nodes[at]!, node, () => {
      const pattern = edges[at];
      if (!pattern) return start(pathAt + 1);
      // Between two known nodes, look from the one with fewer edges: the other may be a hub.
      const next = givenFor(nodes[at + 1]!);
      const { edges: nearby } = next instanceof ScriptNode && next.edges.length < node.edges.length ? next : node;
      spend(nearby.length);
      for (const edge of nearby) {
        const other = farEnd(edge, node, pattern);
        if (!other || usedEdges.has(edge) || !graph.edges.has(edge)) continue;
        usedEdges.add(edge);
        bind(pattern, edge, () => visit(pathAt, at + 1, other));
        usedEdges.delete(edge);
      }
    });
  }

  function start(pathAt: number): void {
    const first = paths[pathAt]?.nodes[0];
    if (!first) {
      if (where && evaluate(where, valueOf) !== true) return;
      if (found.push(new Map(bound)) > limits.scriptRows) throw tooManyRows();
      return;
    }
    const given = givenFor(first);
    if (given instanceof ScriptNode) return visit(pathAt, 0, given);
    if (given !== undefined) return;
    const known = new Map([...propertiesOf(first), ...requiredBy(where, first.variable, valueOf)]);
    for (const node of graph.candidates(first.labels, known)) visit(pathAt, 0, node);
  }

  if (paths.reduce((sum, { nodes }) => sum + nodes.length, 0) > limits.nesting) throw nestedTooDeep();
  start(0);
  return found;
}

function farEnd(edge: ScriptEdge, node: ScriptNode, { types, direction }: EdgePattern): ScriptNode | null {
  if (types.length > 0 && !types.includes(edge.type)) return null;
  if (edge.from === node && direction !== 'left') return edge.to;
  return edge.to === node && direction !== 'right' ? edge.from : null;
}

/** What `WHERE a.id = 7 AND …` demands of a node. Without it, each edge of a dump would try all pairs of nodes. */
function requiredBy(
  where: Expression | null,
  variable: string | null,
  valueOf: (variable: string) => Value | undefined,
): [string, Value][] {
  if (where?.kind !== 'call') return [];
  if (where.operation === and) return where.operands.flatMap((operand) => requiredBy(operand, variable, valueOf));
  if (where.operation !== equals) return [];
  return where.operands.flatMap((side, at): [string, Value][] => {
    const other = where.operands[1 - at]!;
    const [owner, key] = side.kind === 'call' && side.operation === member ? side.operands : [];
    const isOwn = owner?.kind === 'variable' && owner.name === variable;
    if (!isOwn || key?.kind !== 'constant' || typeof key.value !== 'string') return [];
    return variablesOf(other).every((name) => valueOf(name) !== undefined)
      ? [[key.value, evaluate(other, valueOf)]]
      : [];
  });
}
