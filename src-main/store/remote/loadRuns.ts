import { isInverse, NodeKind, relationOf, type Step } from '../../graph/Graph.js';
import { parseLiteral } from '../../text/meaning/literals.js';
import { edgePatterns } from './edgePatterns.js';
import { batchesOf, inParallel, rowsPerRequest } from './inBatches.js';
import { loadBlankNodes } from './loadBlankNodes.js';
import { groupRows } from './loadTexts.js';
import { type RemoteNode, runOf } from './RemoteCache.js';
import { iriTerm } from './terms.js';
import type { Visit } from './Visit.js';

export interface RunKey {
  node: RemoteNode;
  step: Step;
}

export const runsPerRequest = 500;
/** Each is a subquery, and some servers compile only so many. */
const hubsPerRequest = 25;
/** Fetching this many edges costs less than a subquery for the first of them. */
const fewEdges = 20;

function predicateOf({ relations }: Visit, step: Step): string {
  return iriTerm(relations.list[relationOf(step)]!.id)!;
}

/** Binds `?i`, a run's position, and `?o`, to all the runs' edges together. */
function wholePattern(visit: Visit, keys: RunKey[], limit: number): string {
  const sides = [false, true].flatMap((inverse) => {
    const ends = keys.flatMap(({ node, step }, i) =>
      isInverse(step) === inverse ? { i, node, predicate: predicateOf(visit, step) } : [],
    );
    return edgePatterns(ends, inverse);
  });
  return `{ SELECT ?i ?o { ${sides.join(' UNION ')} } LIMIT ${limit} }`;
}

/** Binds them to the first edges of each run. */
function samplePattern(visit: Visit, keys: RunKey[], limit: number): string {
  const samples = keys.map(({ node, step }, i) => {
    const predicate = predicateOf(visit, step);
    const triple = isInverse(step) ? `?o ${predicate} ${node.term}` : `${node.term} ${predicate} ?o`;
    return `{ SELECT ("${i}" AS ?i) ?o { ${triple} } LIMIT ${limit} }`;
  });
  return samples.join(' UNION ');
}

/** A value that is given in many languages is one fact. */
function inBestLanguage(targets: RemoteNode[], languages: string[]): RemoteNode[] {
  const tags = targets.map(({ id, kind }) => (kind === NodeKind.literal ? parseLiteral(id)?.language : undefined));
  const best = languages.find((language) => tags.includes(language));
  return best === undefined ? targets : targets.filter((_, at) => tags[at] === undefined || tags[at] === best);
}

/** `isWhole` tells, from the rows of one run and of all, whether the run's last edge is among them. */
async function load(
  visit: Visit,
  keys: RunKey[],
  pattern: string,
  isWhole: (ownRows: number, allRows: number) => boolean,
): Promise<void> {
  const { cache, profile } = visit;
  const rows = await visit.select(['i', 'o'], pattern);
  const blanks = rows.some(({ o }) => o?.type === 'bnode') ? await loadBlankNodes(visit, pattern) : null;
  const groups = groupRows(rows, 'i');
  keys.forEach(({ node, step }, i) => {
    const own = groups.get(String(i)) ?? [];
    const found = [...own.flatMap(({ o }) => cache.nodeOfTerm(o) ?? []), ...(blanks?.nodes.get(String(i)) ?? [])];
    const run = runOf(node, step);
    // What was fetched before stays in front, so that the explorer's pages never shift.
    run.targets = inBestLanguage([...new Set([...run.targets, ...found])], profile.languages);
    run.fetched = isWhole(own.length, rows.length) && !blanks?.cut ? Infinity : Math.max(run.fetched, own.length);
    run.total = run.fetched === Infinity ? run.targets.length : Math.max(run.total, own.length);
    cache.edgeCount += found.length;
  });
}

/** Fetches all the edges of these runs in one request, unless together they have `limit` or more. */
export function loadWholeRuns(visit: Visit, keys: RunKey[], limit: number): Promise<void> {
  return load(visit, keys, wholePattern(visit, keys, limit), (_, allRows) => allRows < limit);
}

/** Whether the run is too long to fetch whole, or may be. */
export function isHub({ node, step }: RunKey, cap: number): boolean {
  const { counted, total } = runOf(node, step);
  return !counted || total > Math.max(cap, fewEdges);
}

/** Fetches the first `cap` edges of each run of surveyed nodes. */
export async function loadRuns(visit: Visit, keys: RunKey[], cap: number): Promise<void> {
  const missing = keys.filter(({ node, step }) => node.term !== null && runOf(node, step).fetched < cap);
  const sizeOf = ({ node, step }: RunKey): number => runOf(node, step).total;
  const isSmall = (key: RunKey): boolean => !isHub(key, cap);

  const weightOf = (key: RunKey): number => Math.max(sizeOf(key), rowsPerRequest / runsPerRequest);
  const wholes = batchesOf(missing.filter(isSmall), rowsPerRequest, weightOf).map((batch) => () => {
    // The limit is reached only if the graph has grown since its survey.
    const expected = batch.reduce((sum, key) => sum + sizeOf(key), 0);
    return loadWholeRuns(visit, batch, expected + rowsPerRequest / 2);
  });
  const hubs = missing.filter((key) => !isSmall(key));
  const samples = batchesOf(hubs, Math.min(hubsPerRequest, rowsPerRequest / cap)).map(
    (batch) => () => load(visit, batch, samplePattern(visit, batch, cap), (ownRows) => ownRows < cap),
  );
  await inParallel([...wholes, ...samples], (request) => request());
}
