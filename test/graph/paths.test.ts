import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allSimplePaths } from '../../src-main/graph/allSimplePaths.js';
import { connectEntities } from '../../src-main/graph/connectEntities.js';
import { dijkstra } from '../../src-main/graph/dijkstra.js';
import { adjacencyOf, naivePaths, pathKeys, runs, scenes, star, type Triple } from './randomGraphs.js';

const unbounded = 1e6;

describe('allSimplePaths', () => {
  it('finds what plain recursion finds, shortest first', () => {
    fc.assert(
      fc.property(scenes(), ({ graph, searchedTriples, kinds, topics, hops, searched }) => {
        const { paths, cut } = allSimplePaths(graph, topics, { maxHops: hops, maxPaths: unbounded, searched });
        const expected = topics.flatMap((topic) => naivePaths(searchedTriples, kinds, topic, hops));
        expect(pathKeys(paths)).toEqual(pathKeys(expected));
        expect(paths.map(({ steps }) => steps.length)).toEqual(expected.map(({ steps }) => steps.length).sort());
        expect(cut).toBe(false);
      }),
      runs,
    );
  });

  it('keeps within its bound, and says so whenever a path is missing', () => {
    fc.assert(
      fc.property(scenes(), fc.integer({ min: 1, max: 40 }), ({ graph, topics, hops }, maxPaths) => {
        const all = pathKeys(allSimplePaths(graph, topics, { maxHops: hops, maxPaths: unbounded }).paths);
        const { paths, cut } = allSimplePaths(graph, topics, { maxHops: hops, maxPaths });
        expect(paths.length).toBeLessThanOrEqual(maxPaths);
        expect(all).toEqual(expect.arrayContaining(pathKeys(paths)));
        if (paths.length < all.length) expect(cut).toBe(true);
      }),
      runs,
    );
  });

  it('does not let a hub crowd out the paths through its small neighbour', () => {
    const triples: Triple[] = [...star(5000), [1, 1, 5001], [5001, 2, 5002]];
    const { paths } = allSimplePaths(adjacencyOf(triples, new Uint8Array(5003)), [1], { maxHops: 2, maxPaths: 50 });
    expect(paths.map(({ nodes }) => nodes)).toContainEqual([1, 5001, 5002]);
  });
});

describe('dijkstra', () => {
  const sixCosts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 6, maxLength: 6 });
  const searches = fc.oneof(
    fc.record({ maxHops: fc.integer({ min: 1, max: 4 }), costs: fc.constant([1, 1, 1, 1, 1, 1]) }),
    fc.record({ maxHops: fc.constant(8), costs: sixCosts }),
  );

  it('gives each node one of its cheapest paths, cheapest first', () => {
    fc.assert(
      fc.property(scenes(8, 14), searches, ({ graph, searchedTriples, kinds, other, searched }, { maxHops, costs }) => {
        const costOf = (steps: number[]) => steps.reduce((sum, step) => sum + costs[step]!, 0);
        const all = naivePaths(searchedTriples, kinds, other, maxHops);
        const least = new Map<number, number>();
        for (const { nodes, steps } of all) {
          least.set(nodes.at(-1)!, Math.min(costOf(steps), least.get(nodes.at(-1)!) ?? Infinity));
        }

        const cost = (step: number) => costs[step]!;
        const { paths } = dijkstra(graph, other, { maxHops, maxPaths: unbounded, searched, cost });
        expect(new Map(paths.map(({ nodes, steps }) => [nodes.at(-1), costOf(steps)]))).toEqual(least);
        expect(paths.map(({ steps }) => costOf(steps))).toEqual([...least.values()].sort((a, b) => a - b));
        expect(pathKeys(all)).toEqual(expect.arrayContaining(pathKeys(paths)));
      }),
      runs,
    );
  });

  it('says when its bound left nodes out', () => {
    const graph = adjacencyOf(star(10), new Uint8Array(11));
    expect(dijkstra(graph, 0, { maxHops: 2, maxPaths: 9 })).toMatchObject({ paths: { length: 9 }, cut: true });
    expect(dijkstra(graph, 0, { maxHops: 2, maxPaths: 10 })).toMatchObject({ paths: { length: 10 }, cut: false });
  });
});

describe('connectEntities', () => {
  it('finds every shortest path, up to its limit', () => {
    fc.assert(
      fc.property(scenes(), fc.constantFrom(1, 2, 1000), (scene, limit) => {
        const { graph, searchedTriples, kinds, topics, other, hops, searched } = scene;
        fc.pre(topics[0] !== other);
        const all = naivePaths(searchedTriples, kinds, topics[0]!, hops).filter(({ nodes }) => nodes.at(-1) === other);
        const shortest = all.filter(({ steps }) => all.every((path) => path.steps.length >= steps.length));

        const { paths, cut } = connectEntities(graph, topics[0]!, other, { maxHops: hops, limit, searched });
        expect(new Set(pathKeys(paths)).size).toBe(Math.min(limit, shortest.length));
        expect(pathKeys(shortest)).toEqual(expect.arrayContaining(pathKeys(paths)));
        expect(cut).toBe(shortest.length > limit);
      }),
      { ...runs, numRuns: 600 },
    );
  });

  it("reaches a hub without reading the hub's edges", () => {
    const graph = adjacencyOf([...star(5000), [4000, 1, 5001]], new Uint8Array(5002));
    expect(connectEntities(graph, 0, 5001, { maxHops: 4, limit: 5, maxEdges: 10 })).toEqual({
      paths: [{ nodes: [0, 4000, 5001], steps: [0, 2] }],
      cut: false,
    });
  });
});

it.each([
  ['allSimplePaths', (graph, options) => allSimplePaths(graph, [0], options)],
  ['dijkstra', (graph, options) => dijkstra(graph, 0, options)],
  ['connectEntities', (graph, options) => connectEntities(graph, 1, 2, options)],
])('%s can be cancelled', (_, search) => {
  const options = { maxHops: 2, maxPaths: 100, limit: 1, cancellation: AbortSignal.abort() };
  expect(() => search(adjacencyOf(star(3), new Uint8Array(4)), options)).toThrow(/abort/);
});
