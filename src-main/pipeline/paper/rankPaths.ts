import type { EvidencePath } from '../../api/answer.js';
import { pathDescriber } from '../../graph/describePath.js';
import { type Graph, isInverse, type NodePath, relationOf } from '../../graph/Graph.js';
import { relationText } from './pruneRelations.js';
import { rankTexts } from './rankTexts.js';
import type { Retrieval } from './Retrieval.js';

function memoised(compute: (key: number) => string): (key: number) => string {
  const known: string[] = [];
  return (key) => (known[key] ??= compute(key));
}

function pathTexts(graph: Graph, paths: NodePath[]): string[] {
  const nodeText = memoised((node) => graph.name(node));
  const stepText = memoised((step) => {
    const arrow = isInverse(step) ? '<-' : '->';
    return ` ${arrow} ${relationText(graph.relations[relationOf(step)]!)} ${arrow} `;
  });
  return paths.map(({ nodes, steps }) =>
    steps.reduce((text, step, at) => text + stepText(step) + nodeText(nodes[at + 1]!), nodeText(nodes[0]!)),
  );
}

/** PRM: keeps the u paths that are most like the question, best first. */
export async function rankPaths(graph: Graph, paths: NodePath[], retrieval: Retrieval): Promise<EvidencePath[]> {
  const { settings, ranker, tracer } = retrieval;
  const { best, cutBy } = await rankTexts(pathTexts(graph, paths), settings.keptPaths, retrieval);
  const describe = pathDescriber(graph);
  const kept = best.map(({ index, score }) => ({ ...describe(paths[index]!), score, chain: null }));
  const counts = { input: paths.length, output: kept.length, unit: 'paths' };
  tracer.record({ stage: 'rank paths', method: ranker.name, ...counts, cutBy });
  return kept;
}
