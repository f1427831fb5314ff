import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Schema } from '../../src-main/api/schema.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { resourcePath } from '../../src-main/runtime/packagePaths.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { ex, standIn } from '../store/remote/standIn.js';
import { lines } from './schemaOf.js';

/** Ties among samples and common values fall by the order in which the facts were read. */
function comparable({ types, properties }: Schema) {
  return {
    types: Object.fromEntries(types.map((type) => [type.id, { ...type, samples: type.samples.length }])),
    properties: Object.fromEntries(
      properties.map((property) => [
        `${property.owner} ${property.relation}`,
        {
          ...property,
          name: property.name.toLowerCase(),
          synonyms: property.synonyms.toSorted(),
          commonValues: property.commonValues.map(({ count }) => count),
        },
      ]),
    ),
  };
}

test('a small remote graph has the schema that importing it gives, also from a server that cuts results', async () => {
  const file = resourcePath('sample', 'countries.ttl');
  const local = await memorySource((await readGraphTables({ paths: [file] })).tables).schema();
  const { connect, queries } = await standIn(readFileSync(file, 'utf8'), { rowLimit: 4000 });
  const source = connect();
  const remote = await source.schema();
  expect(comparable(remote)).toEqual(comparable(local));
  expect(remote.sampled).toBeUndefined();
  const sent = queries.length;
  expect(await source.schema()).toBe(remote);
  expect(queries).toHaveLength(sent);
});

test('a large one is sampled by bounded queries, with true class sizes and names', async () => {
  const { connect, queries } = await standIn(
    `${lines(6000, (at) => `:b${at} a :Book ; rdfs:label "Book ${at}" ; :pages ${at} ; :author :p${at % 40} .`)}
     ${lines(40, (at) => `:p${at} a :C7 ; rdfs:label "Writer ${at}" .`)}
     :C7 rdfs:label "novelist" .`,
  );
  const { types, properties, sampled } = await connect().schema();
  expect(sampled).toBe(true);
  expect(types.slice(0, 2)).toMatchObject([
    { name: 'book', count: 6000 },
    { name: 'novelist', count: 40 },
  ]);
  expect(types[0]!.samples[0]!.name).toMatch(/^Book \d+$/);
  const ofBooks = (relation: string) =>
    properties.find((one) => one.owner === `${ex}Book` && one.relation === ex + relation)!;
  expect(ofBooks('pages').valueType).toBe('number');
  expect(ofBooks('author').targets[0]).toBe(`${ex}C7`);
  expect(ofBooks('author').commonValues[0]!.name).toMatch(/^Writer \d+$/);
  expect(queries.filter((query) => !/LIMIT|VALUES/.test(query))).toEqual([]);
});
