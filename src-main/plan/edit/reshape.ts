import type { Condition, Expression, Link, Pattern, PlanNode, Query } from '../../api/plan.js';
import { aggregatesIn, isGrouped, outputsOf } from '../planParts.js';
import { freeNodes, samePart, walkCondition, walkExpression, walkPattern } from '../walkPlan.js';

// Changes to a query that leave it valid: what depended on a part that goes, goes with it.

export const uncut = { limit: undefined, skip: undefined, ties: undefined };

export function nodeOf(node: string): Expression {
  return { kind: 'node', node };
}

export function isSummary(expression: Expression): boolean {
  return aggregatesIn(expression).length > 0;
}

export function without<Item>(items: readonly Item[] | undefined, index: number): Item[] {
  return (items ?? []).filter((_, at) => at !== index);
}

function nodesIn(expression: Expression): string[] {
  return [...freeNodes((visitor) => walkExpression(expression, visitor))];
}

/** The node that a query is about: the first that its columns use. */
export function subjectOf({ columns, nodes }: Query): string {
  const counted = columns.filter(isSummary).flatMap(nodesIn);
  return (
    [...counted, ...columns.flatMap(nodesIn)][0] ??
    (nodes.findLast(({ among }) => among?.kind !== 'entities') ?? nodes[0]!).name
  );
}

/** A name that neither the pattern nor any within it has. */
export function freshName(pattern: Pattern): string {
  const text = JSON.stringify(pattern);
  for (let number = pattern.nodes.length; ; number++) if (!text.includes(`"n${number}"`)) return `n${number}`;
}

export function listOf(node: PlanNode): Query {
  return { kind: 'query', nodes: [node], where: [], columns: [nodeOf(node.name)], distinct: true };
}

/** Makes the groups fit the columns: with a summary among them, each of the others must be a key or follow from one. */
export function regroup(query: Query): Query {
  const { groupBy = [], having = [], order = [], ...rest } = query;
  if (!outputsOf(query).some(isSummary)) return { ...rest, distinct: true, ...(order.length > 0 && { order }) };
  const keys = [...groupBy];
  const follows = (expression: Expression): boolean =>
    isSummary(expression) ||
    keys.some((key) => samePart(key, expression)) ||
    (expression.kind !== 'count' &&
      nodesIn(expression).every((name) => keys.some((key) => samePart(key, nodeOf(name)))));
  for (const column of query.columns) if (!follows(column)) keys.push(column);
  const kept = order.filter(({ by }) => follows(by));
  const grouped = keys.length > 0;
  return {
    ...rest,
    // The first few of a ranking that has gone would be any few.
    ...(order.length > 0 && (!grouped || kept.length === 0) && uncut),
    distinct: undefined,
    ...(grouped && { groupBy: keys }),
    ...(grouped && having.length > 0 && { having }),
    ...(grouped && kept.length > 0 && { order: kept }),
  };
}

/** Takes out the clauses that use a node which the query no longer has, and the expressions that are `gone`. */
export function prune(query: Query, subject: string, gone: (expression: Expression) => boolean = () => false): Query {
  const names = new Set(query.nodes.map(({ name }) => name));
  const stands = (walk: Parameters<typeof freeNodes>[0]): boolean => {
    let found = false;
    walk({ query: () => false, expression: (expression) => void (found ||= gone(expression)) });
    return !found && [...freeNodes(walk)].every((name) => names.has(name));
  };
  const holds = (condition: Condition): boolean => stands((visitor) => walkCondition(condition, visitor));
  const has = (expression: Expression): boolean => stands((visitor) => walkExpression(expression, visitor));
  const columns = query.columns.filter(has);
  const order = query.order?.filter(({ by }) => has(by));
  const lostOrder = Boolean(query.order?.length) && order?.length === 0;
  return regroup({
    ...query,
    ...(lostOrder && uncut),
    where: query.where.filter(holds),
    columns: columns.length > 0 ? columns : [nodeOf(subject)],
    groupBy: query.groupBy?.filter(has),
    having: query.having?.filter(holds),
    order,
  });
}

/** A node and all that is reached from it. */
export function branchOf({ nodes }: Pattern, name: string): Set<string> {
  const branch = new Set([name]);
  for (const node of nodes) if (node.link && branch.has(node.link.from)) branch.add(node.name);
  return branch;
}

/** Columns that showed or counted one node show or count another. */
export function turnTo(query: Query, from: string, to: string): Query {
  const swap = (expression: Expression): Expression => {
    if (expression.kind === 'aggregate' && expression.of?.kind === 'node')
      return { ...expression, of: swap(expression.of) };
    return samePart(expression, nodeOf(from)) ? nodeOf(to) : expression;
  };
  const order = query.order?.map((ordering) => ({ ...ordering, by: swap(ordering.by) }));
  return { ...query, columns: query.columns.map(swap), groupBy: query.groupBy?.map(swap), order };
}

/** Keeps the side of the node on which the subject lies. Null for the only node. */
export function removeNode(query: Query, name: string, typeOf: (name: string) => string | undefined): Query | null {
  const subject = subjectOf(query);
  const parent = query.nodes.find((node) => node.name === name)?.link?.from;
  const children = query.nodes.filter(({ link }) => link?.from === name).map((child) => child.name);
  const heir = children.find((child) => branchOf(query, child).has(subject)) ?? (parent ? undefined : children[0]);
  const branch = branchOf(query, heir ?? name);
  const nodes = query.nodes
    .filter((node) => branch.has(node.name) === (heir !== undefined))
    .map((node) => (node.name === heir ? { ...node, link: undefined, type: node.type ?? typeOf(heir) } : node));
  if (nodes.length === 0) return null;
  if (nodes.some((node) => node.name === subject)) return prune({ ...query, nodes }, subject);
  const next = heir ?? parent ?? nodes[0]!.name;
  return prune(turnTo({ ...query, nodes }, subject, next), next);
}

export function removeBranches(query: Query, drops: (node: PlanNode) => boolean): Query {
  const gone = new Set(query.nodes.filter(drops).flatMap(({ name }) => [...branchOf(query, name)]));
  return { ...query, nodes: query.nodes.filter(({ name }) => !gone.has(name)) };
}

/** A query whose rows were ranked or grouped becomes the start of another, so that the winners stay the winners. */
export function asStart(query: Query): { query: Query; subject: string } {
  const shown = query.columns.find((column) => column.kind === 'node');
  const isCut = query.limit !== undefined || query.skip !== undefined || Boolean(query.having?.length);
  if (!isCut || !shown) return { query, subject: subjectOf(query) };
  const name = freshName(query);
  return { query: listOf({ name, among: { kind: 'result', query: { ...query, columns: [shown] } } }), subject: name };
}

/** Moves on along a link, and shows what it reaches. A count stays a count. */
export function addStep(query: Query, link: Link): Query {
  const name = freshName(query);
  const nodes = [...query.nodes, { name, link }];
  const [first] = query.columns;
  const isCount = isGrouped(query) && query.columns.length === 1 && first?.kind === 'aggregate' && first.op === 'count';
  const column: Expression = isCount
    ? { kind: 'aggregate', op: 'count', of: nodeOf(name), distinct: true }
    : nodeOf(name);
  return regroup({ kind: 'query', nodes, where: query.where, columns: [column] });
}

/** Drops the optional nodes that were there only for a column which has gone. */
export function dropUnused(query: Query): Query {
  const isUsed = (name: string): boolean => {
    const others = { ...query, nodes: query.nodes.filter((node) => node.name !== name) };
    const outputs = [...query.columns, ...(query.groupBy ?? []), ...(query.order ?? []).map(({ by }) => by)];
    const conditions = { nodes: others.nodes, where: [...query.where, ...(query.having ?? [])] };
    return (
      outputs.flatMap(nodesIn).includes(name) || freeNodes((visitor) => walkPattern(conditions, visitor)).has(name)
    );
  };
  return { ...query, nodes: query.nodes.filter(({ name, link }) => !link?.optional || isUsed(name)) };
}

/** The values that an expression takes in a pattern's rows, the commonest first. */
export function valuesIn({ nodes, where }: Pattern, of: Expression): Query {
  const order = [{ by: { kind: 'aggregate', op: 'count' }, descending: true } as const];
  return { kind: 'query', nodes, where: [...where, { kind: 'known', of }], columns: [of], groupBy: [of], order };
}
