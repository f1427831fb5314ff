import { describe, expect, test } from 'vitest';
import { NodeKind } from '../../src-main/graph/Graph.js';
import { searchedSteps } from '../../src-main/graph/walkEdges.js';
import { finishTables } from '../../src-main/import/draft/finishTables.js';
import { loadTables } from '../../src-main/import/draft/loadTables.js';
import { exportTriples } from '../../src-main/import/export/exportTriples.js';
import type { EdgeRecord } from '../../src-main/import/formats/edgeMeaning.js';
import { startSession } from '../../src-main/import/startSession.js';
import type { GraphTables } from '../../src-main/store/GraphTables.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { valueOf } from '../../src-main/text/values/valueOf.js';
import { canonical, type Files, importFiles } from './support/importFiles.js';

const prefixes = `@prefix : <http://x.test/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n`;
const turtle = (body: string): Files => ({ 'g.ttl': prefixes + body });

const exported = (tables: GraphTables, format: 'tsv' | 'nt') =>
  [...exportTriples(memorySource(tables).explorer, format)].join('');

async function expectRoundTrip(tables: GraphTables) {
  for (const format of ['tsv', 'nt'] as const) {
    const again = await importFiles({ [`g.${format}`]: exported(tables, format) }, { strict: true });
    expect(canonical(again.tables)).toEqual(canonical(tables));
  }
}

/** Every graph that is made here must also survive an export. */
async function imported(files: Files) {
  const graph = await importFiles(files);
  await expectRoundTrip(graph.tables);
  const literals = graph.nodes.filter(({ kind }) => kind === 'literal');
  return { ...graph, values: Object.fromEntries(literals.map(({ id, name }) => [name, valueOf(id)])) };
}

describe('values that come with no type are read by their relation', () => {
  test('in a table of triples', async () => {
    const { values, named, report } = await imported({
      'g.tsv': [
        'Ada\tsalary\t$120,000\nBo\tsalary\t$9,500',
        'Ada\thired\t25/03/2012\nBo\thired\t01/07/2021',
        'Ada\tscore\t12,5\nBo\tscore\t1.200',
        'Ada\tzip\t00501\nBo\tzip\t12345',
        'Ada\tremote\tyes\nBo\tremote\tno',
        'Ada\tlikes\t8 Mile\nBo\tlikes\tDune\n',
      ].join('\n'),
    });
    expect(values).toEqual({
      '$120,000': { type: 'number', number: 120_000, unit: '$' },
      '$9,500': { type: 'number', number: 9500, unit: '$' },
      '25/03/2012': { type: 'date', iso: '2012-03-25', precision: 'day' },
      '01/07/2021': { type: 'date', iso: '2021-07-01', precision: 'day' },
      '12,5': { type: 'number', number: 12.5 },
      '1.200': { type: 'number', number: 1200 },
      '00501': { type: 'text', text: '00501' },
      '12345': { type: 'text', text: '12345' },
      yes: { type: 'boolean', truth: true },
      no: { type: 'boolean', truth: false },
    });
    expect(named('8 Mile')).toBeDefined();
    expect(report.warnings).toEqual([]);
  });

  test('in the properties of nodes, with a warning where they can be read in two ways', async () => {
    const nodes = [
      { id: 'Ada', hired: '03/04/2012', zip: '00501' },
      { id: 'Bo', hired: '01/07/2021', zip: '12345' },
    ];
    const { values, report } = await imported({
      'g.json': JSON.stringify({ directed: true, nodes, links: [{ source: 'Ada', target: 'Bo' }] }),
    });
    expect(values).toMatchObject({ '03/04/2012': { iso: '2012-03-04' }, '12345': { type: 'text' } });
    expect(report.warnings).toEqual(['hired: 03/04/2012 was read with the month first, but the day may be first.']);
  });

  test('plain numbers and dates keep their ids, and a thing with facts stays a thing', async () => {
    const { nodes, named } = await imported({
      'g.tsv': 'Jaws\tyear\t1975\nJaws\tout\t1975-06-20\nAda\tlikes\t10 m\n10 m\tby\tBo\n',
    });
    expect(nodes.filter(({ kind }) => kind === 'literal').map(({ id }) => id)).toEqual(['1975', '1975-06-20']);
    expect(named('10 m')).toBeDefined();
  });
});

test("a table's name, title and description cells stay facts through an export", async () => {
  const { states } = await imported({
    'films.csv': 'id,name,title,description,budget\n1,Dune,Dr,Sand.,"$40,000"\n2,Jaws,Mr,Water.,"$9,000"\n',
  });
  expect(['Dune | name | "Dune"', 'Dune | title | "Dr"', 'Dune | budget | "$40,000"'].filter(states)).toHaveLength(3);
});

test('a code that served as the id, and a label beside a name, can be asked for', async () => {
  const nodes = [
    { id: 'E17', name: 'Ada', label: 'Desk 4' },
    { id: 'n1', name: 'Bo' },
  ];
  const { facts, relation } = await imported({
    'g.json': JSON.stringify({ directed: true, nodes, links: [{ source: 'E17', target: 'n1' }] }),
  });
  expect(facts).toEqual(['Ada | id | "E17"', 'Ada | label | "Desk 4"', 'Ada | related to | Bo']);
  expect(relation('id')).toMatchObject({ searched: true });
});

describe('units and precision', () => {
  const claim = (type: string, value: object) => [{ mainsnak: { datavalue: { type, value } } }];
  const height = (amount: string, item: string) => ({
    P2048: claim('quantity', { amount, unit: `http://www.wikidata.org/entity/${item}` }),
  });
  const born = (time: string, precision: number) => ({ P569: claim('time', { time: `${time}T00:00:00Z`, precision }) });
  const dump = (...claims: object[]): Files => ({
    'd.json': JSON.stringify(
      claims.map((claims, at) => ({
        id: `Q${9000 + at}`,
        labels: { en: { language: 'en', value: at === 0 ? 'cubit' : `thing ${at}` } },
        claims,
      })),
    ),
  });

  test("a relation's numbers are compared in its commonest unit, and show in their own", async () => {
    const { values, report } = await imported(
      dump(height('+300', 'Q11573'), height('+20', 'Q11573'), height('+600', 'Q3710'), height('+7', 'Q9000')),
    );
    expect(values).toEqual({
      '300 m': { type: 'number', number: 300, unit: 'm' },
      '20 m': { type: 'number', number: 20, unit: 'm' },
      '600 ft': { type: 'number', number: 182.88, unit: 'm' },
      '7 cubit': { type: 'number', number: 7, unit: 'cubit' },
    });
    expect(report.warnings).toEqual(['height: it mixes m and cubit, which are compared and added as bare numbers.']);
  });

  test('a time shows no more precisely than it is known', async () => {
    const { values } = await imported(
      dump(
        born('-0582-00-00', 7),
        born('+1901-00-00', 7),
        born('+1884-01-01', 8),
        born('+1883-01-01', 9),
        born('-0044-03-15', 9),
        born('+1883-05-01', 10),
      ),
    );
    expect(values).toEqual({
      '6th century BC': { type: 'date', iso: '-0582', precision: 'year' },
      '20th century': { type: 'date', iso: '1901', precision: 'year' },
      '1880s': { type: 'date', iso: '1884', precision: 'year' },
      '1883': { type: 'date', iso: '1883', precision: 'year' },
      '44 BC': { type: 'date', iso: '-0044', precision: 'year' },
      '1883-05': { type: 'date', iso: '1883-05', precision: 'month' },
    });
  });

  test("Wikidata's full RDF gives its plain facts the units and precision of their statements", async () => {
    const { states, tables } = await imported(
      turtle(`@prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
      @prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
      @prefix psv: <http://www.wikidata.org/prop/statement/value/> . @prefix wb: <http://wikiba.se/ontology#> .
      wd:Q9 rdfs:label "Tower"@en; wdt:P2048 "+600"^^xsd:decimal; wdt:P571 "1883-01-01T00:00:00Z"^^xsd:dateTime;
        p:P2048 [ ps:P2048 "+600"^^xsd:decimal; psv:P2048 [ wb:quantityAmount "+600"^^xsd:decimal; wb:quantityUnit wd:Q3710 ] ];
        p:P571 [ psv:P571 [ wb:timeValue "1883-01-01T00:00:00Z"^^xsd:dateTime; wb:timePrecision 9 ] ];
        p:P17 [ ps:P17 wd:Q8; wb:rank wb:DeprecatedRank ] .`),
    );
    expect(
      ['Tower | height | "600 ft"', '_ | height | "600 ft"', 'Tower | inception | "1883"'].filter(states),
    ).toHaveLength(3);
    expect(tables.relations.find(({ id }) => id.endsWith('/prop/P17'))).toMatchObject({ searched: false });
  });

  test('a number in JSON-LD shows as written', async () => {
    const document = { '@context': { '@vocab': 'http://x.test/' }, '@id': 'http://x.test/a', price: 12.5 };
    expect((await imported({ 'g.jsonld': JSON.stringify(document) })).values).toEqual({
      '12.5': { type: 'number', number: 12.5 },
    });
  });

  test("DBpedia's datatypes are units", async () => {
    const { values } = await imported(
      turtle(`@prefix d: <http://dbpedia.org/datatype/> .
      :A :length "2.5"^^d:kilometre . :B :length "3"^^d:kilometre . :C :length "900"^^d:metre .`),
    );
    expect(values['900 m']).toEqual({ type: 'number', number: 0.9, unit: 'km' });
  });
});

describe('RDF', () => {
  test('a given and a family name make the name of someone with no label', async () => {
    const { facts } = await importFiles({
      'g.ttl': `@prefix s: <https://schema.org/> . @prefix : <http://x.test/> .
        :p1 s:givenName "Mara"; s:familyName "Quill"; s:knows :p2 .
        :p2 s:givenName "Thomas"; s:familyName "Verel"; s:name "Tom Verel" .`,
    });
    expect(facts).toContain('Mara Quill | knows | Tom Verel');
  });

  test('a list or a container gives all its members, and is exported as it came', async () => {
    const { tables, facts, relation } = await imported(
      turtle(
        `:Tides :author ( :Ada :Bo ( :Cy ) ); :editor () . :Salt :author [ a rdf:Seq; rdf:_1 :Ada; rdf:_2 "Di" ] .`,
      ),
    );
    expect((await importFiles({ 'g.nt': exported(tables, 'nt') })).facts).toEqual(facts);
    expect(facts.filter((fact) => / (author|editor) \|/.test(fact))).toEqual([
      'Salt | author | "Di"',
      'Salt | author | Ada',
      'Tides | author | Ada',
      'Tides | author | Bo',
      'Tides | author | Cy',
    ]);
    expect(relation('author list')).toMatchObject({ searched: false });
    expect(exported(tables, 'nt').match(/<http:\/\/x\.test\/author> \S+/g)).toEqual([
      expect.stringContaining('> _:'),
      expect.stringContaining('> _:'),
    ]);
  });

  test('a list that runs in a circle ends', async () => {
    const { states } = await imported(turtle(':T :author _:a . _:a rdf:first :Ada; rdf:rest _:a .'));
    expect(states('T | author | Ada')).toBe(true);
  });

  test('a deprecated term gives up a name that a live term has, and keeps any other', async () => {
    const { named } = await imported(
      turtle(`:T1 rdfs:label "dock fever"; owl:deprecated true . :T2 rdfs:label "Dock fever"; owl:deprecated false .
      :T3 rdfs:label "ague"; :synonym "dock fever"; a owl:DeprecatedClass .`),
    );
    expect(named('dock fever (deprecated)')?.id).toBe('http://x.test/T1');
    expect(named('Dock fever')?.id).toBe('http://x.test/T2');
    expect(named('ague')?.aliases).toEqual([]);
  });

  test('where the only labels are foreign, readable ids are aliases', async () => {
    const { named, relation } = await imported(
      turtle(`:HotPizza rdfs:label "Picante"@pt; :hasTopping :C123 . :C123 rdfs:label "Queijo"@pt .
      :hasTopping rdfs:label "tem cobertura"@pt . :Base rdfs:label "Crust"@en; :under :C123 .`),
    );
    expect([named('Picante'), named('Queijo'), named('Crust')].map((node) => node?.aliases)).toEqual([
      ['Hot Pizza'],
      [],
      [],
    ]);
    expect(relation('tem cobertura')?.aliases).toEqual(['has topping']);
  });

  test.each([
    ['g.ttl', 'Hey!'],
    ['g.ttl', 'Who?'],
    ['g.nt', 'Hey!'],
  ])('%s may begin with the IRI of %s', async (file, name) => {
    const { report } = await importFiles({ [file]: `<http://x.test/${name}> <http://x.test/from> "Eastwick"@en .\n` });
    expect(report).toMatchObject({ triples: 1, files: [{ format: file === 'g.ttl' ? 'turtle' : 'ntriples' }] });
  });
});

describe('edges', () => {
  type Edge = Omit<EdgeRecord, 'head' | 'tail'> & { ends: [string, string] };
  function tablesOf(edges: Edge[], base?: GraphTables) {
    const { draft, properties } = startSession('en', false, () => {});
    if (base) loadTables(draft, base);
    draft.startFile('edges', 'csv');
    for (const { ends, ...edge } of edges)
      properties.addEdge({ ...edge, head: draft.entity(ends[0]), tail: draft.entity(ends[1]) });
    return finishTables(draft);
  }
  const factsOf = (tables: GraphTables, entity: string) =>
    memorySource(tables)
      .explorer.facts(entity, 10)
      .facts.flatMap(({ step, neighbours }) =>
        neighbours.map(({ name, edges = [] }) =>
          [
            `${step.inverse ? '~' : ''}${step.name} ${name}`,
            ...edges.map((edge) => edge.map(({ name, values }) => `${name}=${values.join('+')}`).join(' ')),
          ].join(' | '),
        ),
      );
  const edgeCount = (tables: GraphTables) => tables.nodes.kinds.filter((kind) => kind === NodeKind.nameless).length;
  const routes: Edge[] = [
    { ends: ['A', 'B'], type: 'route', properties: [['dist', '3 km']] },
    { ends: ['A', 'B'], type: 'route', properties: [['dist', '3 km']] },
    { ends: ['A', 'C'], type: 'route', properties: Object.entries({ dist: '500 m', name: 'Coast', via: ['x', 'y'] }) },
    { ends: ['B', 'C'], type: 'route' },
  ];

  test('keep their properties, stay apart though parallel, and each has a node', async () => {
    const tables = tablesOf(routes);
    expect(factsOf(tables, 'A')).toEqual([
      'route B | dist=3 km | dist=3 km',
      'route C | dist=500 m name=Coast via=x+y',
    ]);
    expect(factsOf(tables, 'C')).toEqual(['~route A | dist=500 m name=Coast via=x+y', '~route B']);
    expect(edgeCount(tables)).toBe(4);
    await expectRoundTrip(tables);
  });

  test('are not doubled by adding their file again', () => {
    expect(canonical(tablesOf(routes, tablesOf(routes)))).toEqual(canonical(tablesOf(routes)));
  });

  test('count once, and their nodes are on no path', () => {
    const tables = tablesOf(routes);
    expect(memorySource(tables).explorer.facts('A', 1).entity.degree).toBe(2);
    expect(tables.files[0]!.triples).toBe(3 + 6);
    const searched = tables.relations.filter((_, relation) => searchedSteps(tables.relations)(2 * relation));
    expect(searched.map(({ name }) => name)).toEqual(['route', 'dist', 'name', 'via']);
  });

  test('go both ways if undirected', () => {
    const tables = tablesOf([{ ends: ['A', 'B'], type: 'near', undirected: true, properties: [['km', 2]] }]);
    expect(factsOf(tables, 'B')).toEqual(['near A | km=2', '~near A | km=2']);
  });

  test('are no plain fact if denied or over', async () => {
    const tables = tablesOf([
      { ends: ['A', 'B'], type: 'treats', properties: [['negated', 'True']] },
      { ends: ['A', 'C'], type: 'treats', properties: Object.entries({ negated: 'False', invalid_at: null }) },
      { ends: ['A', 'D'], type: 'treats', properties: [['expired_at', '2023-05-02']] },
    ]);
    expect(factsOf(tables, 'A')).toEqual(['not treats B', 'treats C', 'formerly treats D | expired at=2023-05-02']);
    expect(tables.relations.filter(({ searched }) => searched).map(({ name }) => name)).toEqual([
      'treats',
      'expired at',
    ]);
    await expectRoundTrip(tables);
  });

  test('keep a sentence as text, under a short relation', async () => {
    const tables = tablesOf([
      { ends: ['A', 'B'], properties: [['description', 'A sued B']] },
      { ends: ['A', 'C'], type: 'A bought the mill from C in 1990.' },
      { ends: ['A', 'D'], type: 'is a member of' },
    ]);
    expect(factsOf(tables, 'A')).toEqual([
      'related to B | description=A sued B',
      'related to C | description=A bought the mill from C in 1990.',
      'is a member of D',
    ]);
    await expectRoundTrip(tables);
  });
});
