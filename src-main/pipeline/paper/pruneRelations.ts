import { type Graph, type Relation, relationOf } from '../../graph/Graph.js';
import { identifierWords } from '../../text/tokenize.js';
import { rankTexts } from './rankTexts.js';
import type { Retrieval } from './Retrieval.js';

/** Each kept relation's similarity to the question, by the relation's index, best first. */
export type KeptRelations = Map<number, number>;

export function relationText({ name }: Relation): string {
  return identifierWords(name).join(' ');
}

/** ERM: keeps the m relation types that are most like the question. */
export async function pruneRelations(graph: Graph, retrieval: Retrieval): Promise<KeptRelations> {
  const { settings, ranker, tracer } = retrieval;
  // Nodes come in order of PageRank, so of relations that score alike the nearer are kept.
  const present = [...new Set(Array.from(graph.steps, relationOf))];
  const texts = present.map((relation) => relationText(graph.relations[relation]!));
  const { best, cutBy } = await rankTexts(texts, settings.keptRelations, retrieval);
  const kept: KeptRelations = new Map(best.map(({ index, score }) => [present[index]!, score]));
  const counts = { input: present.length, output: kept.size, unit: 'relations' };
  tracer.record({ stage: 'prune relations', method: ranker.name, ...counts, cutBy });
  return kept;
}
