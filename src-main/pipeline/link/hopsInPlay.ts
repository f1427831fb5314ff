import { firstEdge, isInverse, relationOf } from '../../graph/Graph.js';
import type { Hop } from '../lexicon/Hop.js';
import type { Linked } from './linkQuestion.js';

const mostProperties = 200;

/** The relations that a word could have meant: all of a small schema's, and otherwise those of the question's things. */
export function hopsInPlay({ lexicon, things, graph }: Linked): Hop[] {
  const { properties } = lexicon.schema;
  if (!lexicon.crowded && properties.length <= mostProperties)
    return properties.flatMap(({ relation }) => lexicon.along(relation, false).slice(0, 1));
  const hops = new Set<Hop>();
  for (const node of things.filter(({ chance }) => chance > 0.5).flatMap(({ nodes }) => nodes.slice(0, 2))) {
    for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]! && hops.size < mostProperties;) {
      const step = graph.steps[edge]!;
      const [hop] = lexicon.along(graph.relations[relationOf(step)]!.id, isInverse(step));
      if (hop) hops.add(hop);
      edge = firstEdge(graph, node, step + 1);
    }
  }
  return [...hops];
}
