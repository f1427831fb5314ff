import { describe, expect, test } from 'vitest';
import { readableName } from '../../src-main/text/meaning/readableName.js';
import { defaultRelationNames } from '../../src-main/text/meaning/relationName.js';
import { parquetOf } from './support/binaryFiles.js';
import { canonical, factsOf, importFiles } from './support/importFiles.js';

const turtle = (body: string) => `@prefix : <http://x.test/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix schema: <http://schema.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
@prefix pq: <http://www.wikidata.org/prop/qualifier/> . @prefix wikibase: <http://wikiba.se/ontology#> .
${body}`;

test.each([
  ['marie_curie', 'marie curie'],
  ['AC/DC', 'AC/DC'],
  ['Mission: Impossible', 'Mission: Impossible'],
  ['http://dbpedia.org/resource/Face/Off', 'Face/Off'],
  ['http://x.test/onto#Caf%C3%A9_Noir', 'Café Noir'],
  ['http://x.test/person/12', 'person 12'],
  ['http://x.test/people/ada#me', 'ada'],
  ['https://x.test/page.html', 'https://x.test/page.html'],
  ['/en/blade_runner', 'blade runner'],
  ['dbr:Barack_Obama', 'Barack Obama'],
  ['concept:city:new_york', 'new york'],
  ['___', '___'],
])('the entity %s is called %s', (id, name) => expect(readableName(id)).toBe(name));

test.each([
  ['film.film.directed_by', 'directed by'],
  ['/film/film/starring./film/performance/actor', 'starring actor'],
  ['http://www.w3.org/2000/01/rdf-schema#subClassOf', 'subclass of'],
  ['http://rdf.freebase.com/ns/people.person.sibling_s', 'siblings'],
  ['http://www.wikidata.org/prop/direct/P36', 'capital'],
  ['dbo:birthPlace', 'birth place'],
  ['ACTED_IN', 'acted in'],
  ['hasISOCode', 'has iso code'],
  ['né_à', 'né à'],
  ['and/or', 'and/or'],
  ['P99999', 'P99999'],
  ['CtD', 'treats'],
])('the relation %s is called %s', (id, name) => expect(defaultRelationNames(id).name).toBe(name));

describe('plain tables', () => {
  test('a number or date that is never a head is a literal, and a Freebase id is nameless', async () => {
    const text =
      '1984\tyear\t1956\nDune\tyear\t1984\nDune\tout\t1984-12-14\nDune\tcast\tm.0abc\nDune\tcast\tm.night\nDune\tyear\t1984\n';
    expect(await factsOf({ 'g.tsv': text })).toEqual([
      '1984 | year | "1956"',
      'Dune | cast | _',
      'Dune | cast | m.night',
      'Dune | out | "1984-12-14"',
      'Dune | year | 1984',
    ]);
  });

  test('numbers and Freebase ids are entities where there is nothing else', async () => {
    expect(await factsOf({ 'g.tsv': '001\t_hypernym\t002\n' })).toEqual(['001 | hypernym | 002']);
    expect(await factsOf({ 'g.tsv': '/m/01\t/a/b/likes\t/m/02\n' })).toEqual(['/m/01 | likes | /m/02']);
  });

  test.each([
    'a\tr\tb\nb\tr\tc\n',
    'Beatles\tlabel\tEMI\nU2\tlabel\tIsland\n',
    'Ada\tname\tCountess\nBo\tknows\tAda\n',
    'ann\tmother\tbob\ncy\tfather\tbob\nann\trole\tmother\ndi\tsister\tbob\n',
    'cat\ttype\tanimal\nNULL\tknows\tnull\n',
  ])('the first row of %j is a fact like the others', async (text) =>
    expect(await factsOf({ 'g.tsv': text })).toEqual(text.trim().replaceAll('\t', ' | ').split('\n').sort()),
  );

  test('a relation with many values is not mistaken for a tail with few', async () => {
    const text = Array.from(
      { length: 40 },
      (_, at) => `Person ${at}\tlikes_${at % 10}\t${at % 2 ? 'tea' : 'coffee'}\n`,
    ).join('');
    expect(await factsOf({ 'g.tsv': text })).toContain('Person 3 | likes 3 | tea');
  });

  test('a head that is spelt like a relation, and repeats like one, is still the head', async () => {
    const text = [...'abcdefghijklmnopqrstuvwxyz']
      .map((letter) => `marie_curie\thas ${letter}\tValue ${letter}\n`)
      .join('');
    expect(await factsOf({ 'g.tsv': text })).toContain('marie curie | has a | Value a');
  });

  test('a header in words of its own is told by its spelling, with a warning', async () => {
    const { facts, report } = await importFiles({
      'g.csv': 'Film,Link,Person\nDune,by,Lynch\nAlien,by,Scott\nDune,stars,Sting\n',
    });
    expect(facts).toEqual(['Alien | by | Scott', 'Dune | by | Lynch', 'Dune | stars | Sting']);
    expect(report.warnings).toEqual(['g.csv: the row "Film, Link, Person" was taken as a header.']);
  });

  test("a query's label columns name the columns beside them", async () => {
    const text = 'item,itemLabel,country,countryLabel\nhttp://x.test/Q64,Berlin,http://x.test/Q183,Germany\n';
    expect(await factsOf({ 'query.csv': text })).toEqual(['Berlin | country | "Germany"']);
  });

  test('pairs are an edge list', async () => {
    expect(await factsOf({ 'g.txt': '# a comment\n1 2\n2 3\n' })).toEqual(['1 | related to | 2', '2 | related to | 3']);
    expect(await factsOf({ 'g.csv': 'a,x\nb,y\n' }, { options: { format: 'edges' } })).toEqual([
      'a | related to | x',
      'b | related to | y',
    ]);
  });
});

describe('RDF', () => {
  const cities = turtle(`:1 rdfs:label "Wien"@de, "Vienna"@en-GB, "Vienne"@fr ; skos:altLabel "Vindobona", "Bécs"@hu ;
    rdfs:comment "Stadt"@de, "A city"@en ; :near :2 . :2 rdfs:label "Pozsony"@hu, "Pressburg"@de ; :near :3 . :3 rdfs:label "Brno"@en .`);

  test("names come in the preferred language, else English, else the graph's commonest", async () => {
    const { facts, named } = await importFiles({ 'g.ttl': cities });
    expect(facts).toEqual(['Pressburg | near | Brno', 'Vienna | near | Pressburg']);
    expect(named('Vienna')).toMatchObject({ id: 'http://x.test/1', aliases: ['Vindobona'], description: 'A city' });
    expect(await factsOf({ 'g.ttl': cities }, { language: 'fr' })).toEqual([
      'Pressburg | near | Brno',
      'Vienne | near | Pressburg',
    ]);
  });

  test('a name in camel case stays, and gets its words as an alias', async () => {
    const { named } = await importFiles({ 'g.ttl': turtle(':Bakery rdfs:subClassOf :FoodEstablishment .') });
    expect(named('FoodEstablishment')?.aliases).toEqual(['Food Establishment']);
  });

  test('a title names what has no name, but a job is not an alias', async () => {
    const { named, facts } = await importFiles({
      'g.ttl': turtle(':1 :title "Dune" . :2 :name "Ada" ; :title "Engineer" .'),
    });
    expect(facts).toEqual(['Ada | name | "Ada"', 'Ada | title | "Engineer"', 'Dune | title | "Dune"']);
    expect(named('Ada')?.aliases).toEqual([]);
  });

  test('a title does not displace an id that is a name', async () => {
    expect(await factsOf({ 'g.ttl': turtle(':Alice :title "Professor" . :mobyDick :title "Moby-Dick" .') })).toEqual([
      'Alice | title | "Professor"',
      'Moby-Dick | title | "Moby-Dick"',
    ]);
  });

  test("an OWL restriction gives a plain fact, and SKOS-XL's label nodes give names", async () => {
    const xl = (term: string) => `<http://www.w3.org/2008/05/skos-xl#${term}>`;
    const { facts, named } = await importFiles({
      'g.ttl': turtle(`:1 rdfs:subClassOf [ owl:onProperty :R7 ; owl:someValuesFrom :Arm ] . :R7 rdfs:label "part of" .
    :1 ${xl('prefLabel')} :l1 ; ${xl('altLabel')} :l2 . :l1 ${xl('literalForm')} "hand"@en . :l2 ${xl('literalForm')} "manus" .`),
    });
    expect(facts).toContain('hand | part of | Arm');
    expect(named('hand')).toMatchObject({ id: 'http://x.test/1', aliases: ['manus'] });
  });

  test('links to other records are kept but not searched, and make no second entity', async () => {
    const { facts, relation } = await importFiles({
      'g.ttl': turtle(':Ada owl:sameAs <http://y.test/Ada> ; a :Person .'),
    });
    expect(facts).toEqual(['Ada | same as | "http://y.test/Ada"', 'Ada | type | Person']);
    expect(relation('same as')).toMatchObject({ bookkeeping: true, searched: false });
    expect(relation('type')).toMatchObject({ bookkeeping: false, searched: true });
  });

  test("Wikidata's full RDF has named relations, nameless statements and no doubles", async () => {
    const { facts, tables, nodes } = await importFiles({
      'g.ttl':
        turtle(`wd:Q1 rdfs:label "Ada"@en ; wdt:P9001 wd:Q2 ; wdt:P9002 "77" ; wdt:P9003 "88" ; p:P9001 <http://www.wikidata.org/entity/statement/Q1-a> .
        <http://www.wikidata.org/entity/statement/Q1-a> a wikibase:Statement ; wikibase:rank wikibase:NormalRank ; ps:P9001 wd:Q2 ; pq:P580 "1835-07-08T00:00:00Z"^^xsd:dateTime .
        <https://en.wikipedia.org/wiki/Ada> schema:about wd:Q1 ; schema:name "Ada"@en .
        wd:Q2 rdfs:label "William"@mul . wd:P9001 rdfs:label "married to"@en . wd:P9002 rdfs:label "VIAF ID"@en . wd:P9004 rdfs:label "unused"@en .
        wd:P9003 rdfs:label "ISNI"@en ; wikibase:propertyType wikibase:ExternalId .`),
    });
    expect(facts).toEqual(
      expect.arrayContaining([
        'Ada | married to | William',
        'Ada | married to statement | _',
        '_ | married to | William',
        '_ | start time | "1835-07-08"',
      ]),
    );
    expect(
      tables.relations
        .filter(({ searched }) => !searched)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['ISNI', 'VIAF ID', 'about', 'property type', 'rank', 'type']);
    expect(nodes.filter(({ name }) => ['Ada', 'unused', 'married to'].includes(name))).toHaveLength(1);
  });

  test('the N-Triples and Turtle readers give one literal one id', async () => {
    const text = String.raw`<x:a> <x:p> "a\u0062" .
<x:a> <x:p> "ab"^^<http://www.w3.org/2001/XMLSchema#string> .
<x:a> <x:p> "c\td\"\\"@EN-gb .
<x:a> <x:p> "07"^^<http://www.w3.org/2001/XMLSchema#integer> .
<x:\u0061> <x:p> _:b.1 .`;
    const [fast, library] = await Promise.all([importFiles({ 'g.nt': text }), importFiles({ 'g.ttl': text })]);
    expect(fast.report).toMatchObject({ statements: 5, triples: 4, files: [{ format: 'ntriples' }] });
    expect(canonical(fast.tables)).toEqual(canonical(library.tables));
  });
});

describe('property graphs', () => {
  test('properties are facts, labels are types, and id groups stay apart', async () => {
    const { facts } = await importFiles({
      'a.csv': 'id:ID(Actor),name,born:int,roles:string[],:LABEL\n1,Ada,1970,Neo;Trinity,Person;Star\n2,,,,Person\n',
      'f.csv': 'id:ID(Film),title,:LABEL\n1,Matrix,Film\n',
      'r.csv': ':START_ID(Actor),:END_ID(Film),:TYPE\n1,1,ACTED_IN\n',
    });
    expect(facts).toEqual([
      'Ada | acted in | Matrix',
      'Ada | born | "1970"',
      'Ada | roles | "Neo"',
      'Ada | roles | "Trinity"',
      'Ada | type | Person',
      'Ada | type | Star',
      'Matrix | title | "Matrix"',
      'Matrix | type | Film',
      'Person 2 | type | Person',
    ]);
  });

  test('a short description names a node, and codes that tell nodes apart are aliases', async () => {
    const rows = ['Alpha', 'Bravo', 'Delta', 'Hotel', 'India'].map(
      (name, at) => `${at},port,${name} Harbour,${name.slice(0, 3).toUpperCase()},NL\n`,
    );
    const { named, facts } = await importFiles({ 'ports.csv': `id,type,desc,locode,country_code\n${rows.join('')}` });
    expect(named('Alpha Harbour')?.aliases).toEqual(['ALP']);
    expect(facts).toContain('Alpha Harbour | locode | "ALP"');
  });

  test('an edge with only a description keeps it as its sentence', async () => {
    const { facts, tables } = await importFiles(
      {
        'communities.parquet': parquetOf({ id: ['c'], human_readable_id: [0], title: ['Community 0'] }),
        'entities.parquet': parquetOf({
          id: ['9f1c'],
          human_readable_id: [0],
          title: ['ADA'],
          type: ['PERSON'],
          description: ['A writer.'],
        }),
        'relationships.parquet': parquetOf({
          id: ['77aa'],
          source: ['ADA'],
          target: ['BO'],
          description: ['Ada taught Bo.'],
          weight: [2],
        }),
      },
      { asFolder: true },
    );
    expect(facts).toEqual(
      expect.arrayContaining([
        'ADA | related to | BO',
        '_ | description | "Ada taught Bo."',
        'ADA | type | PERSON',
        'ADA | description | "A writer."',
      ]),
    );
    expect(tables.files.map(({ name }) => name)).toEqual(['entities.parquet', 'relationships.parquet']);
  });

  test('the numbered nodes of two graph files stay apart', async () => {
    const gexf = (a: string, b: string) =>
      `<gexf><graph defaultedgetype="directed"><node id="0" label="${a}"/><node id="1" label="${b}"/><edge source="0" target="1"/></graph></gexf>`;
    expect(await factsOf({ 'a.gexf': gexf('A', 'B'), 'b.gexf': gexf('C', 'D') })).toEqual([
      'A | related to | B',
      'C | related to | D',
    ]);
  });

  test('long numeric ids in JSON keep every digit, and NaN is no value', async () => {
    const text =
      '{"nodes": [{"id": 9007199254740993, "name": "A", "age": NaN}, {"id": 9007199254740992, "name": "B"}], "links": [{"source": 9007199254740993, "target": 9007199254740992}]}';
    expect(await factsOf({ 'g.json': text })).toEqual(['A | related to | B']);
  });
});

test("KGTK's values and qualifiers", async () => {
  const rows = [
    'id node1 label node2',
    'e1 Ada P26 Bo',
    'e2 e1 P580 ^1835-07-08T00:00:00Z/9',
    'e3 Ada height +1.65Q11573',
    'e4 Ada motto "a\\|b"',
  ];
  expect(await factsOf({ 'g.tsv': rows.join('\n').replaceAll(' ', '\t') })).toEqual([
    'Ada | height | "1.65 m"',
    'Ada | motto | "a|b"',
    'Ada | spouse statement | _',
    'Ada | spouse | Bo',
    '_ | spouse | Bo',
    '_ | start time | "1835"',
  ]);
});

test("Wikidata JSON's ranks: the best are facts, a former value is behind a statement, and a wrong one is dropped", async () => {
  const claim = (amount: string, rank: string) => ({ rank, mainsnak: { datavalue: { value: { amount } } } });
  const entity = {
    id: 'Q1',
    labels: { en: { language: 'en', value: 'Rome' } },
    claims: { P1082: [claim('+3', 'preferred'), claim('+2', 'normal'), claim('+1', 'deprecated')] },
  };
  expect(await factsOf({ 'Q1.json': JSON.stringify({ entities: { Q1: entity } }) })).toEqual([
    'Rome | population statement | _',
    'Rome | population | "3"',
    '_ | population | "2"',
  ]);
});
