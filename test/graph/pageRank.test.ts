import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extractNeighbourhood } from '../../src-main/graph/extractNeighbourhood.js';
import { forwardPush } from '../../src-main/graph/forwardPush.js';
import { NodeKind } from '../../src-main/graph/Graph.js';
import { personalisedPageRank } from '../../src-main/graph/personalisedPageRank.js';
import { randomWalkWithRestart } from '../../src-main/graph/randomWalkWithRestart.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { topIndices } from '../../src-main/graph/topIndices.js';
import { adjacencyOf, naiveEdges, runs, scenes, star, type Triple } from './randomGraphs.js';

const damping = 0.8;
const sum = (numbers: Iterable<number>) => [...numbers].reduce((total, value) => total + value, 0);
const distance = (a: ArrayLike<number>, b: number[]) => sum(b.map((value, node) => Math.abs(value - a[node]!)));

/** The textbook power method, in which a walk that cannot go on starts again at a topic. */
function naivePageRank(triples: Triple[], kinds: number[], topics: number[]): number[] {
  const onward = kinds.map((kind, node) =>
    kind === NodeKind.literal && !topics.includes(node) ? [] : naiveEdges(triples, node).map(({ target }) => target),
  );
  let scores = kinds.map(() => 1 / kinds.length);
  for (let iteration = 0; iteration < 120; iteration++) {
    const next = kinds.map(() => 0);
    const spread = (mass: number, nodes: number[]) => nodes.forEach((node) => (next[node]! += mass / nodes.length));
    scores.forEach((score, node) => {
      spread(score * (1 - damping), topics);
      spread(score * damping, onward[node]!.length > 0 ? onward[node]! : topics);
    });
    scores = next;
  }
  return scores;
}

describe('personalisedPageRank', () => {
  it('agrees with the power method', () => {
    fc.assert(
      fc.property(scenes(), ({ graph, triples, kinds, topics }) => {
        const { scores, converged } = personalisedPageRank(graph, topics, { damping, maxIterations: 1000 });
        expect(converged).toBe(true);
        expect(distance(scores, naivePageRank(triples, kinds, topics))).toBeLessThan(1e-5);
      }),
      runs,
    );
  });

  it('says when it ran out of iterations', () => {
    const graph = adjacencyOf(star(3), new Uint8Array(4));
    expect(personalisedPageRank(graph, [1], { damping, maxIterations: 2 }).converged).toBe(false);
  });
});

describe('randomWalkWithRestart', () => {
  it('comes close to the power method', () => {
    fc.assert(
      fc.property(scenes(), ({ graph, triples, kinds, topics }) => {
        const scores = randomWalkWithRestart(graph, topics, { damping, walks: 30_000 });
        expect(distance(scores, naivePageRank(triples, kinds, topics))).toBeLessThan(0.03);
      }),
      { ...runs, numRuns: 60 },
    );
  });
});

describe('forwardPush', () => {
  it('tends to the power method as its threshold falls', () => {
    fc.assert(
      fc.property(scenes(), ({ graph, searchedTriples, kinds, topics, searched }) => {
        const { nodes, scores, cut } = forwardPush(graph, topics, { damping, threshold: 1e-10, top: 100, searched });
        const shares = kinds.map((_, node) => (scores[nodes.indexOf(node)] ?? 0) / sum(scores));
        expect(distance(shares, naivePageRank(searchedTriples, kinds, topics))).toBeLessThan(1e-5);
        expect([...scores]).toEqual([...scores].sort((a, b) => b - a));
        expect(cut).toBe(false);
      }),
      runs,
    );
  });

  it('reaches the k-hop neighbourhood and no further', () => {
    fc.assert(
      fc.property(scenes(), ({ graph, topics, hops, searched }) => {
        const { nodes } = forwardPush(graph, topics, { damping, threshold: 1e-12, top: 100, hops, searched });
        const neighbourhood = extractNeighbourhood(graph, topics, { hops, searched, maxEdges: 1000 });
        expect(new Set(nodes)).toEqual(new Set(neighbourhood.nodes));
      }),
      runs,
    );
  });

  it("holds 97% of the exact top 2,000's mass on a graph with hubs, having reached only part of it", () => {
    const nodeCount = 100_000;
    const random = seededRandom(7);
    const pick = (skew: number) => Math.floor(nodeCount * random() ** skew);
    const triples = Array.from({ length: 300_000 }, (): Triple => [pick(1), Math.floor(random() * 3), pick(4)]);
    const graph = adjacencyOf(triples, new Uint8Array(nodeCount));
    const topics = [triples[0]![0]];

    const exact = personalisedPageRank(graph, topics, { damping, maxIterations: 1000 }).scores;
    const { nodes, reached } = forwardPush(graph, topics, { damping, threshold: 1e-5, top: 2000, hops: 4 });
    const massOf = (chosen: Iterable<number>) => sum([...chosen].map((node) => exact[node]!));
    expect(massOf(nodes) / massOf(topIndices(exact, 2000))).toBeGreaterThan(0.97);
    expect(reached).toBeLessThan(nodeCount / 2);
  });

  it('ranks the neighbours of a topic that is a hub, within its bound', () => {
    const graph = adjacencyOf([...star(5000), [0, 1, 5001]], new Uint8Array(5002));
    const { nodes, reached, cut } = forwardPush(graph, [0], { damping, threshold: 0.01, top: 500, maxEdges: 100 });
    expect({ reached, cut }).toEqual({ reached: 101, cut: true });
    expect(nodes).toContain(5001);
  });
});

it.each([personalisedPageRank, randomWalkWithRestart, forwardPush])('$name can be cancelled', (rank) => {
  const options = { damping, maxIterations: 9, walks: 9, threshold: 1e-5, top: 9, cancellation: AbortSignal.abort() };
  expect(() => rank(adjacencyOf(star(3), new Uint8Array(4)), [0], options)).toThrow(/abort/);
});

describe('topIndices', () => {
  it('agrees with a stable sort', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -5, max: 5 }), { maxLength: 60 }), fc.nat(70), (scores, count) => {
        const sorted = [...scores.keys()].sort((a, b) => scores[b]! - scores[a]!);
        expect(topIndices(scores, count)).toEqual(sorted.slice(0, count));
      }),
      runs,
    );
  });
});
