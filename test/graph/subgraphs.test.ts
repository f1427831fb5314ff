import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extractNeighbourhood } from '../../src-main/graph/extractNeighbourhood.js';
import { NodeKind } from '../../src-main/graph/Graph.js';
import { inducedSubgraph } from '../../src-main/graph/inducedSubgraph.js';
import { adjacencyOf, naiveEdges, naivePaths, runs, scenes, star, type Triple, triplesOf } from './randomGraphs.js';

describe('buildAdjacency', () => {
  it('lists each triple from both ends, by step and then by target', () => {
    fc.assert(
      fc.property(scenes(8, 150), ({ graph, triples }) => {
        for (let node = 0; node < graph.nodeCount; node++) {
          const edges = naiveEdges(triples, node).sort((a, b) => a.step - b.step || a.target - b.target);
          const range = [graph.offsets[node], graph.offsets[node + 1]];
          expect([...graph.steps.subarray(...range)]).toEqual(edges.map(({ step }) => step));
          expect([...graph.targets.subarray(...range)]).toEqual(edges.map(({ target }) => target));
        }
      }),
      runs,
    );
  });
});

describe('extractNeighbourhood', () => {
  it('holds exactly the triples that a walk of k steps can use', () => {
    fc.assert(
      fc.property(scenes(), ({ graph, searchedTriples, kinds, topics, hops, searched }) => {
        const inner = topics
          .flatMap((topic) => naivePaths(searchedTriples, kinds, topic, hops - 1))
          .map(({ nodes }) => nodes.at(-1)!)
          .filter((node) => kinds[node] !== NodeKind.literal);
        const edges = [...topics, ...inner].flatMap((node) => naiveEdges(searchedTriples, node));

        const subgraph = extractNeighbourhood(graph, topics, { hops, searched, maxEdges: 1000 });
        expect(triplesOf(subgraph)).toEqual([...new Set(edges.map(({ triple }) => String(triple)))].sort());
        expect(new Set(subgraph.nodes)).toEqual(new Set([...topics, ...edges.map(({ target }) => target)]));
        expect([...subgraph.nodes.subarray(0, topics.length)]).toEqual(topics);
        expect([...subgraph.kinds]).toEqual([...subgraph.nodes].map((node) => kinds[node]));
        expect(subgraph.cut).toBe(false);
      }),
      runs,
    );
  });

  it('keeps within its bound, and says so whenever a triple is missing', () => {
    fc.assert(
      fc.property(scenes(), fc.integer({ min: 1, max: 30 }), ({ graph, topics, hops }, maxEdges) => {
        const whole = triplesOf(extractNeighbourhood(graph, topics, { hops, maxEdges: 1000 }));
        const bounded = extractNeighbourhood(graph, topics, { hops, maxEdges });
        const kept = triplesOf(bounded);
        expect(kept.length).toBeLessThanOrEqual(maxEdges);
        expect(whole.filter((triple) => kept.includes(triple))).toEqual(kept);
        if (kept.length < whole.length) expect(bounded.cut).toBe(true);
      }),
      runs,
    );
  });

  it("cuts a hub's crowded relation, and keeps its rare one and what lies beyond", () => {
    const triples: Triple[] = [...star(5000), [0, 1, 5001], [5001, 2, 5002]];
    const subgraph = extractNeighbourhood(adjacencyOf(triples, new Uint8Array(5003)), [0], { hops: 2, maxEdges: 100 });
    expect(subgraph.cut).toBe(true);
    expect(triplesOf(subgraph)).toEqual(expect.arrayContaining(['0,1,5001', '5001,2,5002']));
  });

  it('leaves nothing behind for the next search when it is cancelled', () => {
    const graph = adjacencyOf(star(10), new Uint8Array(11));
    const options = { hops: 1, maxEdges: 100 };
    expect(() => extractNeighbourhood(graph, [3], { ...options, cancellation: AbortSignal.abort() })).toThrow(/abort/);
    expect([...extractNeighbourhood(graph, [5], options).nodes]).toEqual([5, 0]);
  });
});

describe('inducedSubgraph', () => {
  it('holds exactly the triples among the nodes', () => {
    fc.assert(
      fc.property(fc.oneof(scenes(), scenes(40, 1500)), ({ graph, searchedTriples, topics, other, searched }) => {
        const nodes = Uint32Array.from(new Set([...topics, other]));
        const among = searchedTriples.filter(([head, , tail]) => nodes.includes(head) && nodes.includes(tail));
        expect(triplesOf(inducedSubgraph(graph, nodes, { searched }))).toEqual(among.map(String).sort());
      }),
      { ...runs, numRuns: 150 },
    );
  });

  it('finds the triples between two hubs', () => {
    const second = star(300).map(([, , leaf]): Triple => [leaf, 1, 1]);
    const graph = adjacencyOf([...star(400), ...second, [0, 1, 1]], new Uint8Array(401));
    expect(triplesOf(inducedSubgraph(graph, Uint32Array.of(1, 0)))).toEqual(['0,0,1', '0,1,1', '1,1,1']);
  });
});
