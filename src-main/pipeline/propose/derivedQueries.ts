import type { Condition, Expression, Query } from '../../api/plan.js';

// Queries that are worked out from plainer ones. Each is null where the plainer one has not the shape that it needs.

function minus(left: Expression, right: Expression): Expression {
  return { kind: 'arithmetic', op: '-', left, right };
}

function isCount({ columns: [first, ...others], groupBy }: Query): boolean {
  return first!.kind === 'aggregate' && first!.op === 'count' && others.length === 0 && !groupBy;
}

/** One count as a percentage of another. */
export function shareOf(part: Query, whole: Query): Query | null {
  if (!isCount(part) || !isCount(whole)) return null;
  const hundredfold: Expression = {
    kind: 'arithmetic',
    op: '*',
    left: { kind: 'constant', value: 100 },
    right: part.columns[0]!,
  };
  const share: Expression = { kind: 'arithmetic', op: '/', left: hundredfold, right: { kind: 'result', query: whole } };
  return { ...part, columns: [share] };
}

/** Between two totals, or between the values of two named things. */
export function differenceOf({ nodes, where, columns, groupBy, limit }: Query): Query | null {
  const [first, second] = columns;
  if (groupBy || limit) return null;
  if (columns.length === 2 && columns.every(({ kind }) => kind === 'aggregate')) {
    const isLeastFirst = first!.kind === 'aggregate' && first!.op === 'least';
    return { kind: 'query', nodes, where, columns: [isLeastFirst ? minus(second!, first!) : minus(first!, second!)] };
  }
  const among = first!.kind === 'property' && !second ? nodes.find(({ name }) => name === first!.node)?.among : null;
  if (among?.kind !== 'entities' || among.ids.length !== 2) return null;
  const [greatest, least] = (['greatest', 'least'] as const).map((op): Expression => ({
    kind: 'aggregate',
    op,
    of: first!,
  }));
  return { kind: 'query', nodes, where, columns: [minus(greatest!, least!)] };
}

/** By how much a query's comparison with another thing holds. */
export function excessOf({ nodes, where, groupBy }: Query): Query | null {
  const test = where.find((one) => one.kind === 'compare' && one.right.kind === 'result');
  if (test?.kind !== 'compare' || groupBy || nodes.length > 1 || !nodes[0]!.among) return null;
  const excess = test.op === '>' ? minus(test.left, test.right) : minus(test.right, test.left);
  return { kind: 'query', nodes, where: where.filter((one) => one !== test), columns: [excess] };
}

/** The rows that no row of their group beats. Both queries end in the same two columns: the group and the value. */
export function bestOfEach(rows: Query, rivals: Query, descending: boolean): Query {
  const [group, value] = rows.columns.slice(-2) as [Expression, Expression];
  const [rivalGroup, rivalValue] = rivals.columns.slice(-2) as [Expression, Expression];
  const beats: Condition[] = [
    { kind: 'compare', op: '=', left: rivalGroup, right: group },
    { kind: 'compare', op: descending ? '>' : '<', left: rivalValue, right: value },
  ];
  const isBeaten: Condition = { kind: 'has', pattern: { nodes: rivals.nodes, where: [...rivals.where, ...beats] } };
  return { ...rows, where: [...rows.where, { kind: 'known', of: value }, { kind: 'not', condition: isBeaten }] };
}
