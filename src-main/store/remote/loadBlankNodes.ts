import { createHash } from 'node:crypto';
import { NodeKind, stepOf } from '../../graph/Graph.js';
import { chooseTexts, groupRows } from './loadTexts.js';
import { type RemoteNode, runOf } from './RemoteCache.js';
import type { Row } from './terms.js';
import type { Visit } from './Visit.js';

const mostRows = 50_000;

function blankNodeOf({ cache, relations, profile }: Visit, rows: Row[]): RemoteNode {
  const edges = rows.flatMap(({ out, in: incoming, x }) => {
    const target = cache.nodeOfTerm(x);
    const predicate = (out ?? incoming)?.value;
    return target ? [{ key: JSON.stringify([predicate, !out, target.id]), predicate, inverse: !out, target }] : [];
  });
  const unique = new Map(edges.map((edge) => [edge.key, edge]));
  const digest = createHash('sha256').update([...unique.keys()].sort().join());
  const node = cache.nodeOf(`_:${digest.digest('hex').slice(0, 20)}`);
  if (node.runs) return node;

  for (const { predicate, inverse, target } of unique.values()) {
    const relation = relations.numberOf(predicate);
    if (relation === undefined) continue;
    const run = runOf(node, stepOf(relation, inverse));
    run.total = run.targets.push(target);
    run.counted = true;
    run.fetched = Infinity;
  }
  cache.edgeCount += unique.size;
  const textRows = rows.map(({ out, x }) => ({ p: out, text: x }));
  const texts = chooseTexts(textRows, profile);
  return texts.name === undefined ? node : Object.assign(node, texts, { kind: NodeKind.entity });
}

/**
 * No query can name a blank node, so its edges are fetched by the pattern that reached it, and its id is a digest of
 * them, the same from whichever side it is met. Edges between two blank nodes are left out.
 * `pattern` binds `?i` and `?o`; the result has the blank nodes for each `?i`.
 */
export async function loadBlankNodes(
  visit: Visit,
  pattern: string,
): Promise<{ nodes: Map<string, RemoteNode[]>; cut: boolean }> {
  const blanks = `{ SELECT ?i ?o { ${pattern} FILTER(isBlank(?o)) } }`;
  const edges = `SELECT ?o ?i ?out ?in ?x { ${blanks} { ?o ?out ?x } UNION { ?x ?in ?o } } LIMIT ${mostRows}`;
  const rows = await visit.select(['o', 'i', 'out', 'in', 'x'], edges);
  const predicates = rows.flatMap((row) => (row.out ?? row.in)?.value ?? []);
  await visit.relations.learn(visit, predicates);

  const byLabel = new Map([...groupRows(rows, 'o')].map(([label, own]) => [label, blankNodeOf(visit, own)]));
  const nodesOf = (own: Row[]): RemoteNode[] => own.flatMap(({ o }) => byLabel.get(o?.value ?? '') ?? []);
  const nodes = new Map([...groupRows(rows, 'i')].map(([i, own]) => [i, nodesOf(own)]));
  return { nodes, cut: rows.length === mostRows };
}
