import { type Graph, NodeKind, type Step } from '../../graph/Graph.js';
import { seededRandom } from '../../graph/seededRandom.js';
import { groupEnd } from '../edgeGroups.js';

const sampleSize = 300;

/** The things without a type from which a step leads. */
export interface StepSample {
  step: Step;
  holders: number;
  /** How many things with a type have it too. */
  typed: number;
  /** An even sample of them, or all. */
  nodes: number[];
}

/** The steps that tell something about things without a type, commonest first. */
export function sampleSteps(graph: Graph, isTyped: (node: number) => boolean): StepSample[] {
  const samples = Array.from({ length: graph.relations.length * 2 }, (_, step) => ({
    step,
    holders: 0,
    typed: 0,
    values: 0,
    next: 0,
    nodes: [] as number[],
  }));
  const random = seededRandom(1);
  for (let node = 0; node < graph.nodeCount; node++) {
    const hasType = isTyped(node);
    const isValue = graph.kinds[node] === NodeKind.literal;
    for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]!; edge = groupEnd(graph, node, edge)) {
      const sample = samples[graph.steps[edge]!]!;
      if (isValue) sample.values++;
      else if (hasType) sample.typed++;
      else if (++sample.holders <= sampleSize) sample.nodes.push(node);
      else if (sample.holders >= sample.next) {
        // The nth holder is taken with a chance of about sampleSize / n, without drawing a number for each.
        sample.nodes[Math.floor(random() * sampleSize)] = node;
        sample.next = sample.holders + 1 + Math.floor((random() * 2 * sample.holders) / sampleSize);
      }
    }
  }
  // The film "1984" is also a release year, which makes years no kind of thing.
  const isOfValues = ({ holders, values, nodes }: (typeof samples)[number]): boolean =>
    values > holders &&
    nodes.every((node) => graph.steps[graph.offsets[node]!] !== graph.steps[graph.offsets[node + 1]! - 1]);
  return samples
    .filter((sample) => sample.holders > 0 && !isOfValues(sample))
    .sort((first, second) => second.holders - first.holders);
}
