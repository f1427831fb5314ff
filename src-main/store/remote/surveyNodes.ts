import { stepOf } from '../../graph/Graph.js';
import { edgePatterns } from './edgePatterns.js';
import { batchesOf, inParallel, rowsPerRequest } from './inBatches.js';
import { type RemoteNode, runOf } from './RemoteCache.js';
import type { Visit } from './Visit.js';

const nodesPerRequest = 200;
/** The most edges that one request has the server count. Counting a giant's tens of millions would time out. */
export const mostCounted = 50_000;
const mostRounds = 6;

interface Tally {
  predicate: string;
  inverse: boolean;
  total: number;
}

function countPattern(nodes: RemoteNode[], inverse: boolean): string {
  const ends = nodes.map((node, i) => ({ i, node }));
  const patterns = edgePatterns(ends, inverse);
  if (patterns.length === 0) return '';
  const edges = `SELECT ?i ?p { ${patterns.join(' UNION ')} }`;
  const total = `(COUNT(*) AS ?${inverse ? 'in' : 'out'})`;
  return `{ SELECT ?i ?p ${total} { { ${edges} LIMIT ${mostCounted} } } GROUP BY ?i ?p }`;
}

function sumOf(tallies: Tally[], inverse: boolean): number {
  return tallies.reduce((sum, tally) => (tally.inverse === inverse ? sum + tally.total : sum), 0);
}

async function count(visit: Visit, nodes: RemoteNode[]): Promise<Tally[][]> {
  const patterns = [countPattern(nodes, false), countPattern(nodes, true)].filter((pattern) => pattern !== '');
  const rows = await visit.select(['i', 'p', 'out', 'in'], patterns.join(' UNION '));
  const tallies = nodes.map((): Tally[] => []);
  for (const { i, p, out, in: incoming } of rows) {
    const total = Number((out ?? incoming)?.value);
    if (p && total > 0) tallies[Number(i?.value)]?.push({ predicate: p.value, inverse: !out, total });
  }
  return tallies;
}

function record({ relations }: Visit, node: RemoteNode, tallies: Tally[], overflows: boolean[]): void {
  for (const { predicate, inverse, total } of tallies) {
    const relation = relations.numberOf(predicate);
    const run = relation === undefined ? null : runOf(node, stepOf(relation, inverse));
    if (!run || run.fetched === Infinity) continue;
    run.total = Math.max(run.total, total);
    run.counted ||= !overflows.includes(inverse);
  }
}

/**
 * When a count stops at its limit, the nodes that filled it are giants, and the others are counted again without them.
 * Those still left after the last round keep what was seen of them, and are counted at their next use.
 */
async function surveyBatch(visit: Visit, batch: RemoteNode[]): Promise<void> {
  for (let nodes = batch, round = 1; nodes.length > 0 && round <= mostRounds; round++) {
    const tallies = await count(visit, nodes);
    const predicates = tallies.flat().map(({ predicate }) => predicate);
    await visit.relations.learn(visit, predicates);
    visit.cache.surveyed.nodes += nodes.length;
    visit.cache.surveyed.steps += predicates.length;

    const overflows = [true, false].filter((inverse) => sumOf(tallies.flat(), inverse) >= mostCounted);
    const sizes = tallies.map((own) => sumOf(own, overflows[0] ?? true));
    const largest = Math.max(...sizes);
    nodes.forEach((node, index) => {
      record(visit, node, tallies[index]!, overflows);
      if (overflows.length === 0) node.survey = 'whole';
      else if (sizes[index]! >= largest / 2) node.survey = 'giant';
    });
    nodes = nodes.filter(({ survey }) => survey === 'none');
  }
}

/** Learns which steps each node has and how many edges along each, so that hubs are known before any edge is fetched. */
export async function surveyNodes(visit: Visit, nodes: RemoteNode[]): Promise<void> {
  const missing = [...new Set(nodes)].filter(({ survey }) => survey === 'none');
  // A node has a row for each of its steps: a few in some graphs, hundreds in others. Until seen, suppose many.
  const { surveyed } = visit.cache;
  const stepsEach = (surveyed.steps + 100) / (surveyed.nodes + 1);
  const batches = batchesOf(missing, Math.min(nodesPerRequest, rowsPerRequest / stepsEach));
  await inParallel(batches, (batch) => surveyBatch(visit, batch));
}
