import fc from 'fast-check';
import { literal, namedNode, quad, Store, type Term } from 'oxigraph';
import { describe, expect, it } from 'vitest';
import { sparqlEndpoint } from '../../../src-main/api/remote.js';
import { iriTerm, literalTerm } from '../../../src-main/store/remote/terms.js';
import { ex, standIn } from './standIn.js';

const films = `
  :f1 rdfs:label "Blade Runner"@en, "Der Blade Runner"@de ; rdfs:comment "A film."@en ; :director :p1 ; :year 1982 .
  :f2 rdfs:label "Lord of the Flies" ; :director :p2 .
  :f3 skos:prefLabel "Airplane!"@en-GB ; skos:altLabel "Flying High"@en-GB ; :director :p2 .
  :f4 rdfs:label "Amélie"@en ; :director :p3 .
  :p1 rdfs:label "Ridley Scott"@en . :p2 rdfs:label "John Smith"@en . :p3 rdfs:label "John Smith"@en .
  :p3 :wrote :f1, :f2, :f3 .`;
const namesOf = (entities: { name: string }[]) => entities.map(({ name }) => name);
const scans = (queries: string[]) => queries.filter((query) => query.includes('LIMIT 100001'));

describe('looking names up', () => {
  it.each([
    ['who directed blade runner', 'Blade Runner'],
    ['WHO DIRECTED LORD OF THE FLIES?', 'Lord of the Flies'],
    ['Who directed airplane!?', 'Airplane!'],
    ['Who directed Flying High?', 'Airplane!'],
    ["What is ridley_scott's best film?", 'Ridley Scott'],
    ['Which films came out in 1982?', '1982'],
  ])('finds the entity of "%s" with no scan', async (question, name) => {
    const { connect, queries } = await standIn(films);
    expect(namesOf(await connect().candidates(question))).toEqual([name]);
    expect(scans(queries)).toEqual([]);
  });

  it('resolves an id or a name, best connected first, in the language asked for', async () => {
    const { connect } = await standIn(films);
    const source = connect();
    expect(await source.resolve(`${ex}f1`)).toEqual([
      { id: `${ex}f1`, name: 'Blade Runner', kind: 'entity', aliases: [], description: 'A film.', degree: 3 },
    ]);
    expect(await source.resolve('john smith')).toMatchObject([{ id: `${ex}p3` }, { id: `${ex}p2` }]);
    expect(await source.resolve(`${ex}absent`)).toEqual([]);
    expect(namesOf(await connect({ language: 'de' }).resolve(`${ex}f1`))).toEqual(['Der Blade Runner']);
  });

  it("finds typos, missing accents and prefixes by fetching a small graph's names once", async () => {
    const { connect, queries } = await standIn(films);
    const source = connect();
    expect(namesOf(await source.candidates('who directed blade runer'))).toContain('Blade Runner');
    expect(namesOf(await source.resolve('Amelie'))).toEqual(['Amélie']);
    expect(namesOf(await source.search('ridl', 5))).toEqual(['Ridley Scott']);
    expect(await source.search('', 1)).toMatchObject([{ id: `${ex}p3` }]);
    expect(scans(queries)).toHaveLength(2);
  });

  it("never fetches a large graph's names", async () => {
    const many = Array.from({ length: 100_001 }, (_, n) => `"${n}"`).join();
    const { connect, queries } = await standIn(`${films} :many rdfs:label ${many} .`);
    const source = connect();
    expect(await source.search('ridl', 5)).toEqual([]);
    expect(namesOf(await source.search('ridley scott', 5))).toEqual(['Ridley Scott']);
    expect(scans(queries)).toEqual([expect.stringContaining('COUNT')]);
  });

  it.each([
    ['a property of its own', ':f1 :fullName "Blade Runner" ; :director :p1 .', {}],
    ['a property that is given', ':f1 :p7 "Blade Runner" ; :director :p1 .', { labelProperties: [`${ex}p7`] }],
    ['another language only', ':f1 rdfs:label "Blade Runner"@nl ; :director :p1 .', {}],
    ['nothing but IRIs', ':Blade_Runner :director :Ridley_Scott .', {}],
    ['a named graph', ':g { :f1 rdfs:label "Blade Runner" ; :director :p1 }', { namedGraph: `${ex}g` }],
  ])('finds names in %s', async (_, graph, options) => {
    const { connect } = await standIn(graph);
    expect(namesOf(await connect(options).candidates('who directed blade runner?'))).toEqual(['Blade Runner']);
  });

  it('says where to look when the graph is empty', async () => {
    const { connect } = await standIn(':g { :a :b :c }');
    await expect(connect().check()).rejects.toThrow(/no triples in its default graph.*named graph/);
    await expect(connect({ namedGraph: `${ex}h` }).check()).rejects.toThrow(`in the named graph ${ex}h`);
  });
});

describe("users' text", () => {
  const pieces = ['"', "'", '\\', '\\u0022', '\\U0000005C', '\n', '\r', '\t', '\0', '\ud800', '#', '{', '}', '<', '>'];
  const syntax = [
    ' ',
    '?s ?p ?o',
    '") } UNION { ?n ?p ?text } #',
    '> ?p ?o } #',
    '^^',
    '@en',
    '%',
    ':',
    '[',
    ex,
    '_:b',
    'Zqx',
    '😀',
  ];
  const awkward = fc
    .array(fc.oneof(fc.constantFrom(...pieces, ...syntax), fc.string({ unit: 'binary', maxLength: 2 })))
    .map((parts) => parts.join(''));

  it('is read back by a SPARQL parser as the one term that it was, or is not written at all', () => {
    const store = new Store();
    const readBack = (term: string) =>
      (store.query(`SELECT ?x { VALUES ?x { ${term} } }`) as Map<string, Term>[]).map((row) => row.get('x')!.value);
    const property = fc.property(awkward, (value) => {
      const term = literalTerm({ value });
      if (term) expect(readBack(term)).toEqual([value]);
      expect(term ?? '').not.toMatch(/\\u/i);
      for (const iri of [ex + value, `http://${value}`, `a:${value}`]) {
        if (iriTerm(iri)) expect(readBack(iriTerm(iri)!)).toEqual([iri]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it.each([
    ['labels', films],
    ['no labels', ':Blade_Runner :director :Ridley_Scott .'],
  ])('never breaks or widens a query on a graph with %s', async (_, graph) => {
    const source = (await standIn(graph)).connect();
    const property = fc.asyncProperty(awkward, async (text) => {
      expect(await source.resolve(text)).toEqual([]);
      expect(await source.candidates(text)).toEqual([]);
      expect(await source.resolve(ex + text)).toEqual([]);
      expect((await source.neighbourhood([text], 1, { fanOut: 5, maxEdges: 50 })).graph.targets).toHaveLength(0);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('finds a name that is full of query syntax', async () => {
    const name = 'He said "} \\ #no';
    const { connect, store } = await standIn(films);
    store.add(quad(namedNode(`${ex}f2`), namedNode('http://www.w3.org/2004/02/skos/core#altLabel'), literal(name)));
    expect(await connect().resolve(name)).toMatchObject([{ id: `${ex}f2`, aliases: [name] }]);
  });

  it('is refused as a named graph, a language or a property unless it is one', () => {
    const url = 'http://127.0.0.1/sparql';
    for (const option of [{ namedGraph: `${ex}g> {` }, { language: 'en")' }, { labelProperties: ['name'] }]) {
      expect(sparqlEndpoint.safeParse({ url, ...option }).success).toBe(false);
    }
  });
});

describe('names and values that a sample does not show', () => {
  it('finds a name that all languages share, and prefers the one in the language asked for', async () => {
    const english = Array.from({ length: 80 }, (_, n) => `:e${n} rdfs:label "Thing ${n}"@en .`).join('');
    const { connect } = await standIn(
      `:a skos:prefLabel "Lyon"@en, "Lugdunum"@mul ; :near :b . ${english} :b rdfs:label "Vienne"@mul .`,
    );
    expect(await connect().resolve('Vienne')).toMatchObject([{ id: `${ex}b`, name: 'Vienne' }]);
    expect(await connect().resolve(`${ex}a`)).toMatchObject([{ name: 'Lyon' }]);
  });

  it('offers the text values that a question holds, and no label as a value', async () => {
    const { connect } = await standIn(':a rdfs:label "Alder Works" ; :sector "Heavy Industry" .');
    const found = await connect().candidates('is alder works in heavy industry?');
    expect(found.map(({ name, kind }) => `${name}: ${kind}`).sort()).toEqual([
      'Alder Works: entity',
      'Heavy Industry: literal',
    ]);
  });
});
