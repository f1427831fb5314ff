import type { Condition, Expression, Query } from '../api/plan.js';

/** The expressions that a condition tests, but for those in its patterns and queries. */
export function operandsOf(condition: Condition): Expression[] {
  switch (condition.kind) {
    case 'compare':
      return [condition.left, condition.right];
    case 'among':
    case 'known':
      return [condition.of];
    case 'has':
      return [];
    case 'not':
      return operandsOf(condition.condition);
    case 'and':
    case 'or':
      return condition.conditions.flatMap(operandsOf);
  }
}

export function aggregatesIn(expression: Expression): Extract<Expression, { kind: 'aggregate' }>[] {
  if (expression.kind === 'aggregate') return [expression];
  if (expression.kind === 'function') return aggregatesIn(expression.of);
  return expression.kind === 'arithmetic' ? [expression.left, expression.right].flatMap(aggregatesIn) : [];
}

/** What a query works out for each row or group once its pattern has matched. */
export function outputsOf(query: Query): Expression[] {
  return [...query.columns, ...(query.having ?? []).flatMap(operandsOf), ...(query.order ?? []).map(({ by }) => by)];
}

export function isGrouped(query: Query): boolean {
  return query.groupBy !== undefined || outputsOf(query).some((output) => aggregatesIn(output).length > 0);
}
