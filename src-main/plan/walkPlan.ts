import type { Among, Condition, Expression, Pattern, Plan, PlanNode, Query } from '../api/plan.js';

/** Called for each part, outermost first. Returning false skips what lies inside that part. */
export interface PlanVisitor {
  query?(query: Query): boolean | void;
  node?(node: PlanNode): void;
  among?(among: Among): void;
  condition?(condition: Condition): boolean | void;
  expression?(expression: Expression): boolean | void;
}

/** The query of a plan that has one. */
export function queryOf(plan: Plan): Query | null {
  return plan.kind === 'query' ? plan : plan.kind === 'whether' ? plan.query : null;
}

export function walkQuery(query: Query, visitor: PlanVisitor): void {
  if (visitor.query?.(query) === false) return;
  walkPattern(query, visitor);
  walkOutput(query, visitor);
}

/** Walks the clauses that come after a query's pattern. */
export function walkOutput(query: Query, visitor: PlanVisitor): void {
  for (const column of query.columns) walkExpression(column, visitor);
  for (const key of query.groupBy ?? []) walkExpression(key, visitor);
  for (const condition of query.having ?? []) walkCondition(condition, visitor);
  for (const { by } of query.order ?? []) walkExpression(by, visitor);
}

export function walkPattern(pattern: Pattern, visitor: PlanVisitor): void {
  for (const node of pattern.nodes) {
    visitor.node?.(node);
    if (node.among) walkAmong(node.among, visitor);
  }
  for (const condition of pattern.where) walkCondition(condition, visitor);
}

function walkAmong(among: Among, visitor: PlanVisitor): void {
  visitor.among?.(among);
  if (among.kind === 'result') walkQuery(among.query, visitor);
}

export function walkCondition(condition: Condition, visitor: PlanVisitor): void {
  if (visitor.condition?.(condition) === false) return;
  switch (condition.kind) {
    case 'compare':
      walkExpression(condition.left, visitor);
      return walkExpression(condition.right, visitor);
    case 'among':
      walkExpression(condition.of, visitor);
      return walkAmong(condition.among, visitor);
    case 'known':
      return walkExpression(condition.of, visitor);
    case 'has':
      return walkPattern(condition.pattern, visitor);
    case 'not':
      return walkCondition(condition.condition, visitor);
    default:
      for (const part of condition.conditions) walkCondition(part, visitor);
  }
}

export function walkExpression(expression: Expression, visitor: PlanVisitor): void {
  if (visitor.expression?.(expression) === false) return;
  switch (expression.kind) {
    case 'aggregate':
    case 'function':
      return expression.of && walkExpression(expression.of, visitor);
    case 'arithmetic':
      walkExpression(expression.left, visitor);
      return walkExpression(expression.right, visitor);
    case 'count':
      return walkPattern(expression.pattern, visitor);
    case 'result':
      return walkQuery(expression.query, visitor);
  }
}

/** The names of the nodes that a part uses but does not declare. */
export function freeNodes(walk: (visitor: PlanVisitor) => void): Set<string> {
  const used = new Set<string>();
  const declared: string[] = [];
  walk({
    query: () => false,
    node(node) {
      declared.push(node.name);
      if (node.link) used.add(node.link.from);
    },
    expression(expression) {
      if (expression.kind === 'node' || expression.kind === 'property') used.add(expression.node);
    },
  });
  for (const name of declared) used.delete(name);
  return used;
}

export type AggregateExpression = Extract<Expression, { kind: 'aggregate' }>;

/** The ids of the entities and values that a plan names, each once. */
export function entitiesOf(plan: Plan): string[] {
  const ids = plan.kind === 'describe' ? [plan.entity] : plan.kind === 'connect' ? [plan.from, plan.to] : [];
  const query = queryOf(plan);
  if (query) {
    walkQuery(query, {
      among(among) {
        if (among.kind === 'entities') for (const id of among.ids) ids.push(id);
      },
    });
  }
  return [...new Set(ids)];
}

/** The conditions that must all hold, with nested `and`s opened. */
export function conjunctsOf(conditions: readonly Condition[]): readonly Condition[] {
  if (!conditions.some((condition) => condition.kind === 'and')) return conditions;
  return conditions.flatMap((condition) =>
    condition.kind === 'and' ? conjunctsOf(condition.conditions) : [condition],
  );
}

/** Whether two parts of plans are the same. A field that is undefined or false counts as absent. */
export function samePart(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in left) if (!samePart(left[key] ?? false, right[key] ?? false)) return false;
  for (const key in right) if (!(key in left) && (right[key] ?? false) !== false) return false;
  return true;
}
