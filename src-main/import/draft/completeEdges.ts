import { endRelation, parseEndRelation } from '../../graph/edgeNodes.js';
import { lowerBound } from '../../store/Column.js';
import { type DraftTriple, forEachTriple } from './draftTriples.js';
import type { GraphDraft } from './GraphDraft.js';

/** Where some edges of a relation have nodes, gives one to each of the others, so that a count of nodes misses no edge. */
export function completeEdges(draft: GraphDraft): void {
  const hasNodes = (id: string): boolean => draft.relations.find(endRelation(id, 'from')) >= 0;
  const nodeCount = draft.nodes.size;
  let headOfEdge: Uint32Array | undefined;
  forEachTriple(
    draft,
    (id) => parseEndRelation(id)?.end === 'from',
    ({ head, tail }) => ((headOfEdge ??= new Uint32Array(nodeCount))[head] = tail),
  );
  if (!headOfEdge) return;

  // The two ends of an edge fit in one double, and sorted doubles take far less room than a set.
  const pairsByEnd = new Map<number, number[]>();
  forEachTriple(
    draft,
    (id) => parseEndRelation(id)?.end === 'to',
    ({ head, relation, tail }) => {
      if (!pairsByEnd.has(relation)) pairsByEnd.set(relation, []);
      pairsByEnd.get(relation)!.push(headOfEdge![head]! * nodeCount + tail);
    },
  );
  const sorted = new Map([...pairsByEnd].map(([end, pairs]) => [end, Float64Array.from(pairs).sort()]));

  const missing = new Map<string, DraftTriple>();
  forEachTriple(draft, hasNodes, (triple) => {
    const pairs = sorted.get(draft.edgeNodes.endRelations(triple.relation)[1]);
    const pair = triple.head * nodeCount + triple.tail;
    if (pairs && pairs[lowerBound(pairs, pair, 0, pairs.length)] !== pair)
      missing.set(`${triple.relation} ${pair}`, triple);
  });
  for (const { head, relation, tail, file } of missing.values()) {
    draft.resumeFile(file);
    draft.addEdge(head, relation, tail, []);
  }
}
