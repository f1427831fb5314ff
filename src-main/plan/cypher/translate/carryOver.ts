import type { Expression } from '../../../api/plan.js';
import { freeNodes, samePart, walkExpression } from '../../walkPlan.js';
import { Refusal } from '../syntax/Refusal.js';
import { newStage, queryOfStage, type Stage } from './Stage.js';
import { type Binding, type Bindings, nodeExpression, type Translation } from './Translation.js';

const lost: Binding = {
  kind: 'refused',
  reason:
    'was worked out for an earlier stage of the query, and cannot be carried past this one. Count with COUNT { … } instead.',
};

/** Starts a new stage from one whose rows are grouped or limited, by making that a subquery. */
export function carryOver(
  old: Stage,
  bindings: Bindings,
  at: number,
  translation: Translation,
): { stage: Stage; bindings: Bindings } {
  const stage = newStage();
  const carry = (each: (expression: Expression) => Binding): { stage: Stage; bindings: Bindings } => {
    const carried = [...bindings].map(([name, binding]): [string, Binding] => {
      if (binding.kind !== 'value') return [name, binding.kind === 'link' ? lost : binding];
      return [name, dependenciesOf(binding.expression).size === 0 ? binding : each(binding.expression)];
    });
    return { stage, bindings: new Map(carried) };
  };
  const carryNode = (name: string): Binding => {
    const type = translation.spelling.typeOf(translation.nodeOf(name));
    const among = { kind: 'result', query: queryOfStage(old, [nodeExpression(name)]) } as const;
    if (!stage.nodes.some((node) => node.name === name))
      stage.nodes.push(translation.declare({ name, ...(type && { type }), among }));
    return { kind: 'value', expression: nodeExpression(name) };
  };

  const isOneRow = old.groupBy?.length === 0 || (old.limit === 1 && !old.ties);
  if (isOneRow) {
    if (old.having.length > 0 && old.groupBy?.length === 0)
      throw new Refusal(at, 'a total cannot be tested before matching on. Test it afterwards.');
    return carry((expression) => {
      if (expression.kind === 'node') return carryNode(expression.node);
      if (expression.kind !== 'aggregate' || expression.op !== 'list')
        return { kind: 'value', expression: { kind: 'result', query: queryOfStage(old, [expression]) } };
      if (old.groupBy?.length) return lost;
      return {
        kind: 'list',
        query: queryOfStage({ ...old, order: [], limit: undefined, distinct: !!expression.distinct }, [expression.of!]),
      };
    });
  }

  const keys = old.groupBy ?? old.nodes.map(({ name }) => nodeExpression(name));
  const node = keys.find((key) => key.kind === 'node')?.node;
  const followsFromNode = (expression: Expression): boolean =>
    [...dependenciesOf(expression)].every((name) => name === node);
  if (node !== undefined && keys.every(followsFromNode)) {
    carryNode(node);
    return carry((expression) => {
      const same = followsFromNode(expression) ? expression : countFor(node, expression, old);
      return same ? { kind: 'value', expression: same } : lost;
    });
  }

  const [only, second] = old.groupBy ?? [];
  if (!only || second)
    throw new Refusal(
      at,
      'the query cannot go on from these rows. Before this, group by one node or take LIMIT 1, as in WITH DISTINCT n.',
    );
  stage.only = only;
  stage.nodes.push(...old.nodes);
  stage.where.push(...old.where, {
    kind: 'among',
    of: only,
    among: { kind: 'result', query: queryOfStage(old, [only]) },
  });
  return carry((expression) => (samePart(expression, only) ? { kind: 'value', expression } : lost));
}

/** The nodes that it reads and, for an aggregate, the empty name: its group. */
function dependenciesOf(expression: Expression): Set<string> {
  const names = freeNodes((visitor) => walkExpression(expression, visitor));
  walkExpression(expression, {
    query: () => false,
    expression: ({ kind }) => void (kind === 'aggregate' && names.add('')),
  });
  return names;
}

/** A count of the rows of one link, grouped by one end, is a count of the other end. */
function countFor(key: string, expression: Expression, { nodes, where }: Stage): Expression | undefined {
  const [first, second, third] = nodes;
  if (expression.kind !== 'aggregate' || expression.op !== 'count' || !first || !second?.link || third)
    return undefined;
  const { relations, direction, repeat, optional } = second.link;
  const other = key === first.name ? second : first;
  const countsOther = expression.of ? samePart(expression.of, nodeExpression(other.name)) : !optional;
  if (!countsOther || (optional && other === first)) return undefined;
  const turned = other === second || direction === 'either' ? direction : direction === 'out' ? 'in' : 'out';
  const link = { from: key, relations, direction: turned, ...(repeat && { repeat }) } as const;
  return { kind: 'count', pattern: { nodes: [{ ...other, link }], where } };
}
