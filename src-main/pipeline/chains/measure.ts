import { type Graph, targetsOf } from '../../graph/Graph.js';
import { type LiteralValue, literalValue } from '../../text/literalValue.js';
import type { Operator } from '../question/readOperator.js';
import type { MeasureMove } from './Move.js';
import { keepNodes, type NodeSet } from './nodeSets.js';

/** Which way an operator points for a kind of value; 0 when it does not suit them. */
export function directionFor(operator: Operator, kind: LiteralValue['kind']): number {
  if (kind === 'number') return operator.forNumbers;
  return operator.forDates || operator.forNumbers;
}

/** A node's best value under the operator, signed so that greater is better, and the literal that holds it. */
export function measureNode(
  graph: Graph,
  node: number,
  move: MeasureMove,
): { signed: number; direction: number; literal: number } | null {
  const targets = targetsOf(graph, node, move.step);
  if (move.by === 'count') {
    const direction = move.operator.forNumbers;
    return { signed: targets.length * direction, direction, literal: -1 };
  }
  let best = null;
  for (const literal of targets.subarray(0, 50)) {
    const value = literalValue(graph.name(literal));
    if (!value) continue;
    // Years are numbers too, so "the first" of a column that holds both 980 and 1982 must work on each.
    const direction = directionFor(move.operator, value.kind) || move.operator.forDates;
    const wholeYears = value.kind === 'date' && Number.isInteger(move.operator.bound?.value);
    const signed = (wholeYears ? Math.floor(value.value) : value.value) * direction;
    if (!best || signed > best.signed) best = { signed, direction, literal };
  }
  return best;
}

export function applyMeasure(graph: Graph, nodes: NodeSet, move: MeasureMove): NodeSet {
  const measures = new Map(Array.from(nodes, (node) => [node, measureNode(graph, node, move)]));
  const { bound } = move.operator;
  let greatest = -Infinity;
  for (const measure of measures.values()) greatest = Math.max(greatest, measure?.signed ?? -Infinity);
  return keepNodes(nodes, (node) => {
    const measure = measures.get(node);
    if (!measure) return false;
    if (!bound) return measure.signed === greatest;
    const margin = measure.signed - bound.value * measure.direction;
    return margin > 0 || (bound.inclusive && margin === 0);
  });
}
