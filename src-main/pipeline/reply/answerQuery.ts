import type { AnswerEntry, Table } from '../../api/answer.js';
import type { Expression, Query } from '../../api/plan.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { PlanBounds, PlanResult } from '../../graph/PlanResult.js';
import { isGrouped } from '../../plan/planParts.js';
import { listText, numberText } from '../../plan/say/grammar.js';
import { chainOf } from './chainOf.js';
import { Evidence } from './Evidence.js';
import type { Found } from './Found.js';
import { type NamedPlan, verdictTable } from './NamedPlan.js';
import { mostNamed, type Reply, replyOf } from './replyOf.js';

export interface QueryContext {
  named: NamedPlan;
  source: GraphSource;
  bounds: PlanBounds;
  /** How many answers are listed of a result that has more rows than are proven. */
  previewAnswers: number;
  rivalAnswers: number;
  score: number;
  asksHowMany: boolean;
}

interface Listed extends Pick<Found, 'answers' | 'answerCount' | 'paths' | 'chains'> {
  rowPaths: number[][];
}

const nothingListed: Listed = { answers: [], answerCount: 0, paths: [], chains: [], rowPaths: [] };

export async function answerQuery(query: Query, context: QueryContext): Promise<Found> {
  const result = await context.source.run(query, context.bounds);
  const { cutBy, stopped } = result;
  // The rows of a plain list are true as far as they go. A count, a winner or "none" is not.
  if (stopped && (isGrouped(query) || query.order?.length || result.rowCount === 0)) return unfinished(result);
  const table = context.named.table(query, result);

  const counted = result.rows.length === 1 ? countedThings(query) : null;
  if (counted) {
    const count = Number(result.rows[0]![0]!.value);
    const { provenRows } = context.bounds;
    const most = count > provenRows ? context.previewAnswers : provenRows;
    // The count is known, so a long list need not be run to its end.
    const some = count > provenRows ? { ...counted, limit: most } : counted;
    const things = await context.source.run(some, { ...context.bounds, maxRows: most, provenRows: most });
    const { answers, answerCount, paths, chains } = await list(
      counted,
      things,
      context,
      count > provenRows ? count : undefined,
    );
    const reply = {
      ...replyOf('', answers, answerCount, null),
      kind: 'count' as const,
      count,
      text: numberText(count),
    };
    return { ...reply, table: { ...table, paths: [[...paths.keys()]] }, paths, chains, cutBy, stopped };
  }
  const { answers, answerCount, paths, chains, rowPaths } = await list(query, result, context);
  const reply = worded(replyOf('', answers, answerCount, null), table, rowPaths, context.asksHowMany);
  return { ...reply, table: { ...table, paths: rowPaths }, paths, chains, cutBy, stopped };
}

export async function answerWhether(query: Query, context: QueryContext): Promise<Found> {
  const { source, bounds } = context;
  const result = await source.run({ ...query, limit: Math.min(1, query.limit ?? 1), ties: false }, bounds);
  const verdict = result.rowCount > 0;
  if (result.stopped && (!verdict || isGrouped(query) || query.order?.length)) return unfinished(result);
  let listed = nothingListed;
  const instead = verdict ? null : withoutClaim(query);
  if (verdict) listed = await list(query, result, context);
  else if (instead) {
    const found = await source.run(instead, { ...bounds, maxRows: mostNamed, provenRows: mostNamed });
    if (!found.stopped) listed = await list(instead, found, context);
  }
  const { answers, answerCount, paths, chains } = listed;
  const table = { ...verdictTable(verdict), paths: [[...paths.keys()]] };
  return { ...replyOf('', answers, answerCount, verdict), table, paths, chains, cutBy: null, stopped: false };
}

function unfinished({ cutBy }: PlanResult): Found {
  return { ...replyOf('', [], 0, null), table: null, paths: [], chains: [], cutBy, stopped: true };
}

/** The first column's things, with their paths. */
async function list(query: Query, result: PlanResult, context: QueryContext, total?: number): Promise<Listed> {
  const { named, source, bounds, score } = context;
  const chain = chainOf(query, named, source.relations);
  const evidence = new Evidence(score, chain ? 0 : null);
  const isWhole = result.rowCount <= Math.min(result.rows.length, bounds.provenRows);
  const rows = isWhole ? result.rows : result.rows.slice(0, Math.min(context.previewAnswers, bounds.provenRows));
  const rowPaths = result.facts.slice(0, rows.length).map((facts) => evidence.add(facts));
  const answers = evidence.answersOf(rows, rowPaths);
  const answerCount = total ?? (isWhole ? answers.length : await countAnswers(query, result, context));
  const shown: AnswerEntry[] = answers.slice(0, context.rivalAnswers);
  const chains = chain ? [{ ...chain, score, answerCount, answers: shown }] : [];
  return { answers, answerCount, paths: evidence.paths, chains, rowPaths };
}

async function countAnswers(query: Query, result: PlanResult, { source, bounds }: QueryContext): Promise<number> {
  const { rows, rowCount } = result;
  if (rows.length === rowCount) return new Set(rows.flatMap(([cell]) => cell!.node?.id ?? cell!.value ?? [])).size;
  const isDistinct = query.distinct && query.columns.length === 1;
  if (isDistinct || isGrouped(query) || query.limit !== undefined || query.skip || result.stopped) return rowCount;
  const first = { ...query, columns: query.columns.slice(0, 1), order: [], distinct: true };
  const counted = await source.run(first, { ...bounds, maxRows: 0, provenRows: 0 });
  return counted.stopped ? rowCount : counted.rowCount;
}

/** Where a query gives one count, the query for the things that it counts. */
function countedThings(query: Query): Query | null {
  const [column, other] = query.columns;
  if (other || query.groupBy?.length || query.having?.length) return null;
  const listing = (of: Expression, { nodes, where }: Pick<Query, 'nodes' | 'where'> = query): Query => ({
    kind: 'query',
    nodes,
    where,
    columns: [of],
    distinct: true,
  });
  if (column?.kind === 'aggregate' && column.op === 'count') {
    const unnamed = query.nodes.find(({ among }) => among?.kind !== 'entities') ?? query.nodes[0]!;
    return listing(column.of ?? { kind: 'node', node: unnamed.name });
  }
  if (query.limit !== undefined || query.skip) return null;
  if (column?.kind === 'function' && column.name === 'size' && column.of.kind === 'property') return listing(column.of);
  if (column?.kind !== 'count') return null;
  const { nodes, where } = column.pattern;
  const joined = { nodes: [...query.nodes, ...nodes], where: [...query.where, ...where] };
  return listing({ kind: 'node', node: nodes.at(-1)!.name }, joined);
}

/** For a "no" about one named entity and one claim, the query for what the graph has in the claim's place. */
function withoutClaim(query: Query): Query | null {
  const { nodes, where } = query;
  const named = nodes.filter(({ among }) => among?.kind === 'entities');
  const [claim] = where;
  if (isGrouped(query) || query.limit !== undefined || where.length + named.length !== 2 || !named[0]) return null;
  if (claim) {
    const of = claim.kind === 'among' ? claim.of : claim.kind === 'compare' ? claim.left : null;
    return of?.kind === 'property' ? { kind: 'query', nodes, where: [], columns: [of], distinct: true } : null;
  }
  if (nodes.slice(1).some(({ link }) => !link)) return null;
  // "A acquired B" is denied with what A did acquire, and not with who acquired B.
  const [first, second] = named;
  const open = second!.link?.direction === 'in' ? first! : second!;
  const opened = nodes.map((node) => (node === open ? { ...node, among: undefined } : node));
  return { kind: 'query', nodes: opened, where, columns: [{ kind: 'node', node: open.name }], distinct: true };
}

/** Gives the reply the text of the table's first rows. */
function worded(reply: Reply, table: Table, rowPaths: number[][], asksHowMany: boolean): Reply {
  const { columns, rows, rowCount, types, sources } = table;
  if (rowCount === 0) return reply;
  const cellText = (row: number, column: number): string => {
    const value = rows[row]![column]!;
    const { type, unit } = types[column]!;
    const written = type === 'entity' ? null : sources[row]![column];
    if (value === null || value === '') return value === null ? 'none' : 'unnamed';
    if (typeof value !== 'number') return written ?? String(value);
    if (written && !/^[\d.]+$/.test(written)) return written;
    return (
      (Math.abs(value) < 10_000 ? numberText(value).replace(',', '') : numberText(value)) + (unit ? ` ${unit}` : '')
    );
  };
  const shown = [...rows.keys()].slice(0, mostNamed);
  if (columns.length === 1) {
    const only = rows[0]![0];
    if (reply.answerCount === 0) return { ...reply, text: 'None is recorded.' };
    if (rowCount > 1 || typeof only !== 'number') return reply;
    return { ...reply, ...(asksHowMany && { kind: 'count', count: only }), text: cellText(0, 0) };
  }
  const rowText = (row: number): string => {
    const labelled = (column: number): string => `${columns[column]}: ${cellText(row, column)}`;
    const [, ...others] = columns.keys();
    if (rowCount === 1 && types[0]!.type !== 'entity') return [0, ...others].map(labelled).join('; ');
    return `${cellText(row, 0)} (${others.map((column) => (rowCount === 1 ? labelled(column) : cellText(row, column))).join('; ')})`;
  };
  return {
    ...reply,
    text: listText(shown.map(rowText), rowCount),
    citations: [...new Set(rowPaths.slice(0, mostNamed).flat())],
  };
}
