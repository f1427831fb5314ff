import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { pathDescriber } from '../../../src-main/graph/describePath.js';
import { extractNeighbourhood } from '../../../src-main/graph/extractNeighbourhood.js';
import { type Graph, NodeKind } from '../../../src-main/graph/Graph.js';
import { withNames } from '../../../src-main/graph/Subgraph.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { scenes } from '../../graph/randomGraphs.js';
import { roomy } from '../../plan/expectSameRows.js';
import { tablesOf } from '../../support/tablesOf.js';
import { ex, standIn } from './standIn.js';

const bounds = { fanOut: 100, maxEdges: 100_000 };
const repeat = (count: number, write: (n: number) => string) => Array.from({ length: count }, (_, n) => write(n));

function factsOf(graph: Graph): string[] {
  const facts: string[] = [];
  for (let node = 0; node < graph.nodeCount; node++) {
    for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]!; edge++) {
      const path = { nodes: [node, graph.targets[edge]!], steps: [graph.steps[edge]!] };
      if (path.steps[0]! % 2 === 0) facts.push(pathDescriber(graph)(path).text);
    }
  }
  return facts.sort();
}

describe('a neighbourhood', () => {
  it("is the local graph's, even from a server that silently cuts results short", async () => {
    const property = fc.asyncProperty(scenes(), fc.constantFrom(undefined, 3), async (scene, rowLimit) => {
      const isValue = (node: number) =>
        scene.kinds[node] === NodeKind.literal && !scene.triples.some(([head]) => head === node);
      const idOf = (node: number, space: string) => (isValue(node) ? `"n${node}"` : `${space}n${node}`);
      const triplesIn = (space: string) =>
        scene.triples.map(([head, relation, tail]) => [idOf(head, space), `${space}r${relation}`, idOf(tail, space)]);

      const local = memorySource(tablesOf(triplesIn(''))).graph;
      const starts = scene.topics.map((topic) => local.find(idOf(topic, ''))).filter((node) => node >= 0);
      const expected = withNames(local, extractNeighbourhood(local, starts, { ...bounds, hops: scene.hops }));
      const turtle = triplesIn(':').map((triple) => `${triple.join(' ')} .`);
      const source = (await standIn(turtle.join('\n'), { rowLimit })).connect();
      const topics = scene.topics.map((topic) => idOf(topic, ex));
      const { graph, cutBy } = await source.neighbourhood(topics, scene.hops, bounds);
      expect({ facts: factsOf(graph), cutBy }).toEqual({ facts: factsOf(expected), cutBy: null });
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('samples a hub, keeps its rare relations and what lies beyond them, and says that it was cut', async () => {
    const people = repeat(1500, (n) => `:p${n} :livesIn :rome ; :knows :p${n + 1} .`).join('\n');
    const { connect, queries } = await standIn(`${people} :zeno :mayorOf :rome ; :party :greens .`);
    const { graph, cutBy } = await connect().neighbourhood([`${ex}rome`], 2, { ...bounds, fanOut: 500 });
    expect(factsOf(graph)).toEqual(expect.arrayContaining(['zeno —mayor of→ rome', 'zeno —party→ greens']));
    expect(factsOf(graph).filter((fact) => fact.includes('lives in'))).toHaveLength(500);
    expect(cutBy).toMatch(/at most 500 neighbours/);
    expect(queries.length).toBeLessThan(12);
  });

  it('takes a few dozen requests where every entity has a hundred crowded relations', async () => {
    const crowd = (n: number, r: number) => repeat(r % 10 ? 3 : 30, (k) => `:e${(n * 7 + r * 13 + k) % 150}`).join();
    const dense = repeat(150, (n) => repeat(50, (r) => `:e${n} :r${r} ${crowd(n, r)} .`).join('\n'));
    const { connect, queries } = await standIn(dense.join('\n'));
    const { graph, cutBy } = await connect().neighbourhood([`${ex}e0`], 2, bounds);
    expect(graph.targets.length / 2).toBeGreaterThan(2000);
    expect(cutBy).toMatch(/relations of entities followed/);
    expect(queries.length).toBeLessThan(30);
  });

  it('loses nothing of the entities beside a hub that is too large to count', async () => {
    const crowd = repeat(50_500, (n) => `:p${n} a :Person .`).join('\n');
    const { connect } = await standIn(`${crowd} :p1 :livesIn :rome . :p2 :livesIn :paris .`);
    const topics = ['rome', 'Person', 'paris'].map((name) => ex + name);
    const { graph, cutBy } = await connect().neighbourhood(topics, 1, { ...bounds, fanOut: 3 });
    expect(factsOf(graph).filter((fact) => fact.includes('lives in'))).toHaveLength(2);
    expect(factsOf(graph)).toHaveLength(5);
    expect(cutBy).not.toBeNull();
  });

  it.each([undefined, 7])('passes through blank nodes, with a row limit of %s', async (rowLimit) => {
    const roles = repeat(5, (n) => `:alien :role [ :actor :a${n} ; :character "c${n}" ] .`).join('\n');
    const { connect } = await standIn(`${roles} :alien :studio [ rdfs:label "Fox" ] .`, { rowLimit });
    const { graph } = await connect().neighbourhood([`${ex}alien`, `${ex}a3`], 2, bounds);
    expect(factsOf(graph)).toEqual([
      ...repeat(5, () => 'alien —role→ •'),
      'alien —studio→ Fox',
      ...repeat(5, (n) => `• —actor→ a${n}`),
      ...repeat(5, (n) => `• —character→ c${n}`),
    ]);
    const role = graph.targets[graph.offsets[graph.find(`${ex}a3`)]!]!;
    const around = graph.targets.subarray(graph.offsets[role], graph.offsets[role + 1]);
    expect(Array.from(around, graph.name).sort()).toEqual(['a3', 'alien', 'c3']);
  });

  it("names Wikidata's relations, and leaves out its bookkeeping and other languages", async () => {
    const { connect } = await standIn(`
      @prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
      wd:Q31 rdfs:label "Belgium"@en, "Belgique"@fr ; wdt:P36 wd:Q239 ; wdt:P214 "144248059" ;
        wdt:P1451 "Unity makes strength"@en, "L'union fait la force"@fr .
      wd:Q239 rdfs:label "Brussels"@en .
      wd:P36 rdfs:label "capital"@en ; skos:altLabel "seat"@en .
      wd:P214 rdfs:label "VIAF ID"@en . wd:P1451 rdfs:label "motto text"@en .`);
    const source = connect();
    const { graph } = await source.neighbourhood(['http://www.wikidata.org/entity/Q31'], 2, bounds);
    expect(factsOf(graph)).toEqual(['Belgium —capital→ Brussels', 'Belgium —motto text→ Unity makes strength']);
    expect(source.relations.find(({ name }) => name === 'capital')!.aliases).toEqual(['seat']);
  });

  it('is fetched once, and again when it has grown old', async () => {
    const { connect, queries } = await standIn(':a :r :b . :b :s :c .');
    const source = connect();
    const requestsFor = async (fetchPart: () => Promise<unknown>) =>
      -queries.length + (await fetchPart(), queries.length);
    const around = () => source.neighbourhood([`${ex}a`], 2, bounds);
    const first = await requestsFor(around);
    expect(await requestsFor(around)).toBe(0);

    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 11 * 60_000);
    expect(await requestsFor(around).finally(() => clock.mockRestore())).toBe(first);
  });
});

describe('a plan', () => {
  const films = repeat(1200, (n) => `:f${n} :genre :drama ; :director :d${n % 700} .`).join('\n');

  it.each([undefined, 250])('gets all its answers, with a row limit of %s', async (rowLimit) => {
    const source = (await standIn(films, { rowLimit })).connect();
    const nodes = [
      { name: 'genre', among: { kind: 'entities', ids: [`${ex}drama`] } },
      { name: 'film', link: { from: 'genre', relations: [`${ex}genre`], direction: 'in' } },
      { name: 'director', link: { from: 'film', relations: [`${ex}director`], direction: 'out' } },
    ] as const;
    const columns = [{ kind: 'node', node: 'director' }] as const;
    const { rows, cutBy } = await source.run({ kind: 'query', nodes, where: [], columns, distinct: true }, roomy);
    expect([new Set(rows.map(([cell]) => cell!.value)).size, rows.length, cutBy]).toEqual([700, 700, null]);
  });
});

describe('the explorer', () => {
  const graph = `:rome rdfs:label "Rome" ; :founded -753 ; <http://www.w3.org/2002/07/owl#sameAs> :roma .
    ${repeat(25, (n) => `:p${n} :livesIn :rome ; :age ${n} .`).join('\n')}`;

  it("lists an entity's facts along every relation, and pages through each", async () => {
    const { explorer } = (await standIn(graph)).connect();
    const { entity, facts } = await explorer.facts('rome', 10);
    expect(entity).toMatchObject({ name: 'Rome', degree: 27 });
    const groups = Object.fromEntries(facts.map((group) => [group.step.name, group]));
    expect(Object.keys(groups).sort()).toEqual(['founded', 'lives in', 'same as']);
    expect(groups.founded!.neighbours).toMatchObject([{ name: '-753', kind: 'literal' }]);

    const { step, total, neighbours } = groups['lives in']!;
    for (const offset of [10, 20]) neighbours.push(...(await explorer.neighbours('Rome', step, offset, 10)).neighbours);
    expect([total, neighbours.length, new Set(neighbours.map(({ id }) => id)).size]).toEqual([25, 25, 25]);
    expect(neighbours.every(({ degree }) => degree === 2)).toBe(true);
  });

  it('says when there is no such entity', async () => {
    const { explorer } = (await standIn(graph)).connect();
    await expect(explorer.facts('Carthage', 10)).rejects.toMatchObject({ code: 'not-found' });
  });
});
