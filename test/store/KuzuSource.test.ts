import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractNeighbourhood } from '../../src-main/graph/extractNeighbourhood.js';
import { searchedSteps } from '../../src-main/graph/walkEdges.js';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { tablesOf } from '../support/tablesOf.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { open, store, triplesOf } from './fixtures.js';

const unbounded = { fanOut: 1e6, maxEdges: 1e6 };

const node = fc.nat(13).map((number) => (number < 9 ? `e${number}` : number < 12 ? `"${number}` : `_:${number}`));
const randomGraph = fc.array(fc.tuple(node, fc.constantFrom('a', 'b', 'c', 'sameAs'), node), {
  minLength: 1,
  maxLength: 30,
  size: 'max',
});

/** Making a database is slow, so the random graphs share one as separate components. */
async function randomGraphs(count: number) {
  const graphs = fc.sample(randomGraph, { seed: 3, numRuns: count }).map((triples, graph) => {
    const own = (id: string) => `${id}.${graph}${id.startsWith('"') ? '"' : ''}`;
    return triples.map(([head, relation, tail]) => [own(head), relation, own(tail)]);
  });
  const topics = fc
    .constantFrom(...graphs)
    .chain((triples) => fc.array(fc.constantFrom(...triples.map(([head]) => head)), { minLength: 1, maxLength: 3 }));
  return { topics, ...(await bothSources(graphs.flat())) };
}

async function bothSources(triples: string[][]) {
  const tables = tablesOf(triples, { bookkeeping: ['sameAs'] });
  const library = new GraphLibrary(temporaryFolder());
  await store(library, 'g', tables);
  const opened = await open(library, 'g', 0);
  expect(opened.inMemory).toBe(false);
  return { kuzu: opened.source, memory: memorySource(tables) };
}

test("Kùzu's k-hop extraction agrees with the snapshot's", async () => {
  const { kuzu, memory, topics } = await randomGraphs(30);
  const { graph } = memory;
  await fc.assert(
    fc.asyncProperty(topics, fc.integer({ min: 1, max: 4 }), async (ids, hops) => {
      const options = { hops, maxEdges: 1e6, searched: searchedSteps(graph.relations) };
      const expected = extractNeighbourhood(graph, [...new Set(ids)].map(graph.find), options);
      const part = await kuzu.neighbourhood(ids, hops, unbounded);
      expect(triplesOf(part.graph)).toEqual(
        triplesOf({ ...expected, relations: graph.relations, id: (local) => graph.id(expected.nodes[local]) }),
      );
      expect(part.cutBy).toBeNull();
      for (let local = 0; local < part.graph.nodeCount; local++) {
        const original = graph.find(part.graph.id(local));
        expect([part.graph.name(local), part.graph.kinds[local]]).toEqual([
          graph.name(original),
          graph.kinds[original],
        ]);
        expect(part.graph.find(part.graph.id(local))).toBe(local);
      }
    }),
    { seed: 4, numRuns: 60 },
  );
});

test.each([50, 3000])('a hub of %i edges is bounded, keeps each of its steps, and says so', async (size) => {
  const { kuzu, memory } = await bothSources([
    ...Array.from({ length: size }, (_, film) => [`film ${film}`, 'genre', 'Drama']),
    ['Drama', 'origin', 'Greece'],
    ['Drama', 'sameAs', 'Q25372'],
  ]);
  const narrow = await kuzu.neighbourhood(['Drama', 'unknown'], 2, { fanOut: 2, maxEdges: 1000 });
  expect(triplesOf(narrow.graph)).toEqual(['Drama origin Greece', 'film 0 genre Drama', 'film 1 genre Drama']);
  expect(narrow.cutBy).toMatch(/at most 2 neighbours/);
  expect(narrow.graph.find('unknown')).toBe(-1);

  const short = await kuzu.neighbourhood(['Drama'], 1, { ...unbounded, maxEdges: 20 });
  expect(triplesOf(short.graph).length).toBeLessThanOrEqual(20);
  expect(short.cutBy).not.toBeNull();
  const whole = await kuzu.neighbourhood(['Drama'], 1, unbounded);
  expect([triplesOf(whole.graph).length, whole.cutBy]).toEqual([size + 1, null]);

  // Names and facts are read from disk here, and must be those that memory gives.
  expect(await kuzu.candidates('what genre is film 42 or dramma')).toEqual(
    await memory.candidates('what genre is film 42 or dramma'),
  );
  expect(await kuzu.search('film 4', 20)).toEqual(await memory.search('film 4', 20));
  expect(kuzu.explorer.facts('drama', 1000)).toEqual(memory.explorer.facts('drama', 1000));
  expect([...kuzu.explorer.triples()]).toEqual([...memory.explorer.triples()]);
});
