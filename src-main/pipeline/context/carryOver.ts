import type { Plan, Query } from '../../api/plan.js';
import type { Cancellation, GraphSource } from '../../graph/GraphSource.js';
import { isGrouped } from '../../plan/planParts.js';
import { queryOf } from '../../plan/walkPlan.js';
import type { Carried } from '../link/linkQuestion.js';

const sampled = 50;

/** The query for the things at one node of a query, with its conditions and, where they still apply, its ranking. */
function thingsAt(query: Query, node: string): Query {
  const columns = [{ kind: 'node', node } as const];
  const keepsRanking = !isGrouped(query) || query.groupBy?.some((key) => key.kind === 'node' && key.node === node);
  if (keepsRanking) return { ...query, columns, ...(query.limit === undefined && { order: undefined }) };
  return { kind: 'query', nodes: query.nodes, where: query.where, columns, distinct: true };
}

/** What a follow-up may speak of: the last answer, the things whose values it gave, and the entity that was asked about. */
export async function carryOver(previous: Plan, source: GraphSource, cancellation: Cancellation): Promise<Carried[]> {
  const named = (ids: readonly string[]): Carried => ({
    carried: 'topic',
    ids: [...ids],
    among: { kind: 'entities', ids },
  });
  if (previous.kind === 'describe') return [named([previous.entity])];
  if (previous.kind === 'connect') return [named([previous.from, previous.to])];
  const query = queryOf(previous);
  if (!query) return [];
  const topic = query.nodes.find(({ among }) => among?.kind === 'entities');
  const carried = topic?.among?.kind === 'entities' ? [named(topic.among.ids)] : [];
  let [first] = query.columns;
  const isAnswer = first!.kind === 'node' || (first!.kind === 'aggregate' && first!.op === 'count');
  while (first && (first.kind === 'aggregate' || first.kind === 'function')) first = first.of;
  const node = !first
    ? query.nodes[0]!.name
    : first.kind === 'node' || first.kind === 'property'
      ? first.node
      : undefined;
  if (node === undefined || node === topic?.name || previous.kind === 'whether') return carried;

  const things = thingsAt(query, node);
  const { rows, rowCount } = await source.run(things, {
    maxRows: sampled,
    maxWork: 5_000_000,
    maxMs: 10_000,
    provenRows: 0,
    cancellation,
  });
  const ids = [...new Set(rows.flatMap(([cell]) => cell!.node?.id ?? []))];
  if (ids.length === 0) return carried;
  const shown = query.columns.flatMap((column) =>
    column.kind === 'property' && column.node === node ? column.relation : [],
  );
  // One thing reads better by its name than by how it was found.
  return [
    {
      carried: isAnswer ? 'answer' : 'subject',
      ids,
      shown,
      among: rowCount === 1 ? { kind: 'entities', ids } : { kind: 'result', query: things },
    },
    ...carried,
  ];
}
