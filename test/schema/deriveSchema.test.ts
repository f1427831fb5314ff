import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schema as schemaShape } from '../../src-main/api/schema.js';
import { endRelation } from '../../src-main/graph/edgeNodes.js';
import { NodeKind } from '../../src-main/graph/Graph.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { typesOf } from '../../src-main/schema/typesOf.js';
import { owl, rdf, rdfs } from '../../src-main/text/meaning/namespaces.js';
import { dataPath, describeWith, needs } from '../support/requirements.js';
import { tablesOf } from '../support/tablesOf.js';
import { lines, schemaOf, schemaOfTables, typed } from './schemaOf.js';

describe('declared types', () => {
  test('count the members of their subtypes, and the hierarchy can be asked about', () => {
    const { counts, type, property, typesOf } = schemaOf(
      `Rex | ${rdf}type | Dog
       Tom | ${rdf}type | Cat
       Dog | ${rdfs}subClassOf | Mammal
       Cat | ${rdfs}subClassOf | Mammal
       Mammal | ${rdfs}subClassOf | Animal
       Rex | chases | Tom`,
      { aliases: { Dog: ['hound'] } },
    );
    expect(counts).toEqual({ dog: 1, cat: 1, mammal: 2, animal: 2, class: 4 });
    expect(type('dog')).toMatchObject({ label: 'Dog', parents: ['Mammal'], synonyms: ['hound'] });
    expect(typesOf('Rex')).toEqual(['dog', 'mammal', 'animal']);
    expect(property('animal', 'chases')).toMatchObject({ targets: ['cat', 'mammal', 'animal'] });
    expect(property('class', `${rdfs}subClassOf`)).toMatchObject({ transitive: true });
    expect(property('dog', `${rdf}type`)).toBeUndefined();
  });

  test('two classes within each other are not each other’s parent', () => {
    const { type } = schemaOf(`a | type | A\nb | type | B\nA | subclass of | B\nB | subclass of | A`);
    expect([type('a').parents, type('b').parents].flat()).toHaveLength(1);
    expect([type('a').count, type('b').count]).toEqual([2, 2]);
  });

  test('a triple file’s own word for typing stays a property', () => {
    const { counts, property } = schemaOf(`Lima | instance of | city\nPeru | instance of | country`);
    expect(counts).toMatchObject({ city: 1, country: 1 });
    expect(property('city', 'instance of')).toMatchObject({ facts: 1 });
  });

  test('"is a" among the terms of an ontology is a hierarchy, and gives no types', () => {
    const { counts, property } = schemaOf(lines(200, (at) => `term ${at + 1} | is_a | term ${at >> 1}`));
    expect(counts).toEqual({ class: 201 });
    expect(property('class', 'is_a')).toMatchObject({ transitive: true });
  });

  test('a column called "type" and a key that names no row make no types', () => {
    const column = 'urn:frag:column:type';
    const { counts, property } = schemaOf(
      `Pet/1 | type | type:Pet
       Pet/1 | ${column} | Breed/1
       Pet/2 | type | type:Pet
       Pet/2 | ${column} | Breed/9
       Breed/1 | type | type:Breed
       Breed/1 | id | "1"
       Breed/9 | id | "9"`,
    );
    expect(counts).toEqual({ pet: 2, breed: 1 });
    expect(property('pet', column)).toMatchObject({ label: 'type', targets: ['breed'] });
  });

  test('edges with properties are a type, with both ends', () => {
    const [from, to] = [endRelation('ROUTE', 'from'), endRelation('ROUTE', 'to')];
    const { type, property } = schemaOf(
      `Oslo | type | type:Airport
       Rome | type | type:Airport
       Oslo | ROUTE | Rome
       ${lines(2, (at) => `_:${at} | ${from} | Oslo\n_:${at} | ${to} | Rome\n_:${at} | miles | ${typed(900 + at, 'integer')}`)}`,
    );
    expect(type('route')).toMatchObject({ edgesOf: 'ROUTE', count: 2, label: 'ROUTE_edge' });
    expect(property('route', from)).toMatchObject({ name: 'from', label: 'ROUTE_from', targets: ['airport'] });
    expect(property('route', 'miles')).toMatchObject({ valueType: 'number', range: [900, 901] });
  });

  test('no two types or relations share a label', () => {
    const { schema } = schemaOf(
      `x | ${rdf}type | http://a.org/City\ny | ${rdf}type | http://b.org/City
       x | http://a.org/near | y\nx | http://b.org/near | y`,
    );
    expect(schema.types.map(({ label }) => label)).toEqual(['City', 'City_2']);
    expect(schema.properties.map(({ label }) => label)).toEqual(['near', 'near_2']);
  });
});

describe('inferred types', () => {
  test('what has a director, a genre and a release year is a film', () => {
    const film = (at: number) =>
      `Q${at} | director | Zed ${at % 3}\nQ${at} | genre | g${at % 2}\nQ${at} | release_year | ${typed(1980 + at, 'integer')}`;
    const { counts, type, property } = schemaOf(lines(6, film));
    expect(counts).toEqual({ film: 6, person: 3, director: 3, genre: 2 });
    expect(type('film').synonyms).toContain('movie');
    expect(property('film', 'release_year')).toMatchObject({ valueType: 'number', precision: 'year' });
  });

  test('are named after their members, or only described where nothing is sure', () => {
    const countries = ['France', 'Peru', 'Japan', 'Kenya'];
    const { counts } = schemaOf(
      `${lines(4, (at) => `${countries[at]} | gdp | ${typed(at, 'integer')}`)}
       ${lines(4, (at) => `k${at} | voltage | ${typed(at, 'integer')}\nk${at} | produced_in | w${at}`)}`,
    );
    expect(counts).toEqual({ country: 4, 'thing with voltage': 4, 'produced in value': 4 });
  });

  test('are not taken for people because of a year of founding or a subsidiary', () => {
    const { counts } = schemaOf(
      `${lines(4, (at) => `m${at} | founded | ${typed(1900 + at, 'integer')}\nm${at} | has_rooms | ${typed(at, 'integer')}\nm${at} | located_in | t${at}`)}
       ${lines(4, (at) => `c${at} | headcount | ${typed(at, 'integer')}`)}
       c0 | subsidiary_of | c1\nc2 | subsidiary_of | c3`,
    );
    expect(counts).toEqual({ 'thing with rooms': 4, place: 4, 'thing with headcount': 4, subsidiary: 2 });
  });

  test('people are one type, however few have two roles', () => {
    const { counts, typesOf } = schemaOf(
      lines(5, (at) => `f${at} | directed_by | d${at}\nf${at} | written_by | w${at}`),
    );
    expect(counts).toMatchObject({ person: 10, director: 5, writer: 5 });
    expect(typesOf('d1')).toEqual(['director', 'person']);
  });

  test('a relation that all things have does not hide their kinds', () => {
    const { typesOf, type } = schemaOf(
      lines(
        10,
        (at) => `c${at} | located_in | z\nc${at} | mayor | m${at}\nf${at} | located_in | z\nf${at} | ceo | e${at}`,
      ),
    );
    expect(type(typesOf('c0')[0]!)).toMatchObject({ name: 'thing with mayor', count: 10 });
    expect(type(typesOf('f0')[0]!)).toMatchObject({ name: 'thing with ceo', count: 10 });
  });

  test('a relation that two kinds share does not count one among the other', () => {
    const { counts, property } = schemaOf(
      `${lines(60, (at) => `p${at} | occupation | job\n${at < 30 ? `p${at} | member_of | club` : ''}`)}
       ${lines(12, (at) => `n${at} | anthem | song ${at}\nn${at} | member_of | union`)}`,
    );
    expect(counts).toMatchObject({ person: 60, 'thing with anthem': 12 });
    expect(property('person', 'member_of')).toMatchObject({ holders: 30 });
    expect(property('thing with anthem', 'member_of')).toMatchObject({ holders: 12 });
  });

  test('a film that is called 1984 makes no type of years', () => {
    const years = lines(9, (at) => `f${at} | release_year | ${typed(1970 + at, 'integer')}\nf${at} | genre | drama`);
    const { schema } = schemaOf(`${years}\nf0 | release_year | 1984\n1984 | genre | drama`);
    expect(schema.types).toHaveLength(2);
    expect(schema.properties.find(({ relation }) => relation === 'release_year')!.valueType).toBe('number');
  });
});

describe('properties', () => {
  const words = 'A long line of words that reads as a whole sentence';
  const { property } = schemaOf(
    lines(
      20,
      (at) => `Town/${at} | type | type:Town
        Town/${at} | rank | ${typed(at, 'integer')}
        Town/${at} | code | ${typed(at, 'integer')}
        Town/${at} | called | "Town ${at}"
        Town/${at} | motto | "${words} ${at}"
        Town/${at} | size | ${at === 3 ? '"unknown"' : typed(at * 7, 'integer')}
        Town/${at} | founded | ${typed(`19${10 + at}-03-04`, 'date')}
        Town/${at} | coastal | ${typed(String(at < 5), 'boolean')}
        Town/${at} | zone | "z${at % 12}"
        Town/${at} | part of | Town/${at >> 1}
        Town/${at} | twin_id | Town/${at >> 2}
        Town/${at} | supplies | Town/${(at + 1) % 20}
        Town/${at} | trades | Town/${at ^ 1}
        Town/${at} | adjacent to | Town/${(at + 1) % 20}
        Town/${at} | feeds | Town/${(at + 1) % 20}
        feeds | ${rdf}type | ${owl}TransitiveProperty`,
    ),
    { names: Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`Town/${at}`, `Town ${at}`])) },
  );

  test.each([
    ['code', { role: 'key', single: true, unique: true }],
    ['rank', { role: undefined }],
    ['called', { role: 'name', valueType: 'text' }],
    ['motto', { role: 'sentence' }],
    ['size', { valueType: 'number', range: [0, 133] }],
    ['founded', { valueType: 'date', precision: 'day', range: [1910, 1929] }],
    ['coastal', { valueType: 'boolean', commonValues: [{ name: 'false', count: 15 }, { count: 5 }] }],
    ['zone', { distinctValues: 12, commonValues: { length: 12 } }],
    ['part of', { transitive: true, symmetric: false }],
    ['supplies', { transitive: false, symmetric: false }],
    ['twin_id', { name: 'twin', synonyms: ['twin id'], label: 'twin_id' }],
    ['trades', { symmetric: true }],
    ['adjacent to', { symmetric: true }],
    ['feeds', { transitive: true }],
  ])('%s', (relation, expected) => expect(property('town', relation)).toMatchObject(expected));
});

test('on any graph, every thing has a type, every relation an owner, and every count is right', () => {
  const node = fc.nat(25).map((at) => (at > 22 ? `_:${at}` : `n${at}`));
  const relation = fc.constantFrom('type', 'subclass of', 'directed by', 'genre', 'name', 'in', 'a.b.c', 'a.b.d', 'x');
  const value = fc.nat(6).map((at) => (at > 3 ? `"t${at}"` : typed(at, 'integer')));
  const triples = fc.array(fc.tuple(node, relation, fc.oneof(node, node, value)), {
    minLength: 1,
    maxLength: 90,
    size: 'max',
  });
  const holds = (rows: string[][]) => {
    const { graph, schema } = schemaOfTables(tablesOf(rows));
    schemaShape.parse(JSON.parse(JSON.stringify(schema)));
    const things = [...graph.kinds.keys()].filter((at) => graph.kinds[at] !== NodeKind.literal);
    const types = new Map(things.map((at) => [graph.id(at), typesOf(graph, schema, at)]));
    expect([...types].filter(([, own]) => own.length === 0)).toEqual([]);
    expect(new Set(schema.properties.map((one) => one.relation))).toEqual(new Set(rows.map((row) => row[1])));
    for (const { id, count, parents } of schema.types) {
      const members = [...types.values()].filter((own) => own.includes(id));
      expect(members.length).toBe(count);
      expect(members.every((own) => parents.every((parent) => own.includes(parent)))).toBe(true);
    }
    const unique = [...new Map(rows.map((row) => [row.join(), row])).values()];
    for (const { owner, relation, facts, holders, distinctValues, single, unique: isUnique } of schema.properties) {
      const own = unique.filter((row) => row[1] === relation && types.get(row[0]!)!.includes(owner));
      const [heads, tails] = [0, 2].map((end) => new Set(own.map((row) => row[end])).size);
      const expected = [own.length, heads, tails, heads === own.length, tails === own.length];
      expect([facts, holders, distinctValues, single, isUnique]).toEqual(expected);
    }
  };
  fc.assert(fc.property(triples, holds), { seed: 7, numRuns: 120 });
});

describeWith([needs.data], 'public graphs', () => {
  const schemaOfFile = async (...path: string[]) =>
    schemaOfTables((await readGraphTables({ paths: [dataPath(...path)] })).tables);

  test('MetaQA has films, people and their roles', async () => {
    const { counts, typesOf, property } = await schemaOfFile('qa', 'metaqa', 'kg.tsv');
    expect(counts).toMatchObject({ film: 16_427, person: 21_731, director: 6241, genre: 23, language: 97 });
    expect(Object.keys(counts)).toHaveLength(10);
    expect(typesOf('Tom Hanks')).toEqual(['director', 'actor', 'writer', 'person']);
    expect(property('film', 'release_year')).toMatchObject({ valueType: 'number', range: [1909, 2015] });
  });

  test('the pooled graph has a usable number of types, and they cover it', async () => {
    const { graph, schema, typesOf: namesOf } = await schemaOfFile('qa', 'freebase', 'kg.tsv');
    expect(schema.types.length).toBeLessThan(90);
    expect(namesOf('Ron Howard')).toEqual(expect.arrayContaining(['director', 'person']));
    const listed = new Set(schema.properties.map(({ relation }) => relation));
    expect(graph.relations.filter(({ id, searched }) => searched && !listed.has(id))).toEqual([]);
    const isSearched = (node: number) =>
      graph.steps
        .subarray(graph.offsets[node], graph.offsets[node + 1])
        .some((step) => graph.relations[step >> 1]!.searched);
    const things = [...graph.kinds.keys()].filter((node) => graph.kinds[node] !== NodeKind.literal && isSearched(node));
    expect(things.filter((node) => typesOf(graph, schema, node).length === 0).map(graph.id)).toEqual([]);
  });
});
