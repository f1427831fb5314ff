import { NodeKind, stepOf } from '../../graph/Graph.js';
import { batchesOf, inParallel } from './inBatches.js';
import { type RemoteNode, runOf } from './RemoteCache.js';
import type { Row } from './terms.js';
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
  const rows = nodes.flatMap(({ term, kind }, i) => (inverse || kind !== NodeKind.literal ? `("${i}" ${term})` : []));
  if (rows.length === 0) return '';
  const edges = `SELECT ?i ?p { VALUES (?i ?n) { ${rows.join(' ')} } ${inverse ? '?o ?p ?n' : '?n ?p ?o'} }`;
  const total = `(COUNT(*) AS ?${inverse ? 'in' : 'out'})`;
  return `{ SELECT ?i ?p ${total} { { ${edges} LIMIT ${mostCounted} } } GROUP BY ?i ?p }`;
}

function sumOf(tallies: Tally[], inverse: boolean): number {
  return tallies.reduce((sum, tally) => (tally.inverse === inverse ? sum + tally.total : sum), 0);
}

async function count(visit: Visit, nodes: RemoteNode[]): Promise<Tally[][]> {
  const patterns = [countPattern(nodes, false), countPattern(nodes, true)].filter((pattern) => pattern !== '');
  const rows: Row[] = await visit.select(['i', 'p', 'out', 'in'], patterns.join(' UNION '));
  const tallies = nodes.map((): Tally[] => []);
  for (const { i, p, out, in: incoming } of rows) {
    const total = Number((out ?? incoming)?.value);
    if (p && total > 0) tallies[Number(i?.value)]?.push({ predicate: p.value, inverse: !out, total });
  }
  return tallies;
}

/** When a count stops at its limit, the nodes that filled it are giants. The others are counted again without them. */
async function surveyBatch(visit: Visit, batch: RemoteNode[]): Promise<void> {
  for (let nodes = batch, round = 1; nodes.length > 0; round++) {
    const tallies = await count(visit, nodes);
    const predicates = tallies.flat().map(({ predicate }) => predicate);
    await visit.relations.learn(visit, predicates);

    const overflow = [true, false].find((inverse) => sumOf(tallies.flat(), inverse) >= mostCounted);
    const sizes = tallies.map((own) => sumOf(own, overflow ?? true));
    const largest = Math.max(...sizes);
    const settled = (index: number): boolean =>
      overflow === undefined || round === mostRounds || sizes[index]! >= largest / 2;
    nodes.forEach((node, index) => {
      if (!settled(index)) return;
      node.survey = overflow === undefined ? 'whole' : 'giant';
      for (const { predicate, inverse, total } of tallies[index]!) {
        const relation = visit.relations.numberOf(predicate);
        const run = relation === undefined ? null : runOf(node, stepOf(relation, inverse));
        if (run && run.fetched < Infinity) run.total = Math.max(run.total, total);
      }
    });
    nodes = nodes.filter((_, index) => !settled(index));
  }
}

/** Learns which steps each node has and how many edges along each, so that hubs are known before any edge is fetched. */
export async function surveyNodes(visit: Visit, nodes: RemoteNode[]): Promise<void> {
  const missing = [...new Set(nodes)].filter(({ survey }) => survey === 'none');
  await inParallel(batchesOf(missing, nodesPerRequest), (batch) => surveyBatch(visit, batch));
}
