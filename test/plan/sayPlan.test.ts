import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { bindNames } from '../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../src-main/plan/cypher/parseCypher.js';
import { sayParts, sayPlan } from '../../src-main/plan/say/sayPlan.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { tablesOf } from '../support/tablesOf.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

const number = (value: number) => `"${value}"^^<http://www.w3.org/2001/XMLSchema#integer>`;
const source = memorySource(
  tablesOf(
    [
      ...[
        ['Peru', 1285216, 'Lima'],
        ['Chile', 756102, 'Santiago'],
      ].flatMap(([country, area, capital]) => [
        [country, 'type', 'Country'],
        [country, 'area', number(area)],
        [country, 'continent', 'America'],
        [country, 'capital', capital],
        [country, 'founded', '"1821-07-28"^^<http://www.w3.org/2001/XMLSchema#date>'],
        [country, 'landlocked', '"false"^^<http://www.w3.org/2001/XMLSchema#boolean>'],
        [capital, 'type', 'City'],
        [capital, 'located_in', country],
      ]),
      ['America', 'type', 'Continent'],
      ['Peru', 'exports_to', 'Chile'],
    ],
    { names: { located_in: 'located in', exports_to: 'exports to' } },
  ),
);
const schema = await source.schema();
const planOf = (cypher: string) => bindNames(parseCypher(cypher, schema), schema, (name) => source.resolve(name));
const nameOf = (id: string) => id;

it.each([
  [`MATCH ({name: 'Peru'})-[:capital]->(c) RETURN c`, 'the capital of Peru'],
  [`MATCH (c:Country) RETURN count(*), avg(c.area)`, 'the number and average area of countries'],
  [
    `MATCH (c:Country) WHERE c.area > 5 AND c.area <= 20000 RETURN c`,
    'countries whose area is above 5 and at most 20,000',
  ],
  [
    `MATCH (c:Country) WHERE c.landlocked = false AND c.founded < date('1900') RETURN c`,
    'countries founded before 1900 that are not landlocked',
  ],
  [`MATCH (c:Country)-[:exports_to]->({name: 'Chile'}) RETURN c`, 'countries that export to Chile'],
  [`MATCH (c:Country)<-[:exports_to]-({name: 'Chile'}) RETURN c`, 'countries that Chile exports to'],
  [
    `MATCH (c:Country) WHERE NOT (c)-[:exports_to]->({name: 'Chile'}) RETURN c`,
    'countries that do not export to Chile',
  ],
  [`MATCH (c:Country) WHERE NOT (c)-[:capital]->() RETURN c`, 'countries with no capital'],
  [`MATCH (c:City)-[:located_in]->({name: 'Peru'}) RETURN c`, 'cities located in Peru'],
  [
    `MATCH (c:Country), (p {name: 'Chile'}) WHERE c.area > p.area RETURN c`,
    'countries whose area is above the area of Chile',
  ],
  [`MATCH (c:Country) RETURN c ORDER BY c.area DESC SKIP 1 LIMIT 1`, 'countries, the 2nd largest by area'],
  [
    `MATCH (c:Country) WHERE c.area IS NOT NULL RETURN c ORDER BY c.area DESC LIMIT 1`,
    'countries, the largest by area',
  ],
  [`MATCH (c:Country) WHERE c.area IS NOT NULL RETURN count(*)`, 'the number of countries with an area'],
  [
    `MATCH (:Country)-[:capital]->(c) WHERE c.name STARTS WITH 'L' RETURN c`,
    'the capitals of countries, only those whose name starts with “L” (matching case)',
  ],
  [`MATCH (c:Country) RETURN c.founded, sum(c.area)`, 'the total area of countries, for each date founded'],
  [`MATCH ({name: 'Peru'})-[:capital]->({name: 'Lima'}) RETURN count(*) > 0`, 'whether Peru’s capital is Lima'],
])('says %s', async (cypher, text) => expect(sayPlan(await planOf(cypher), schema, nameOf)).toBe(text));

it("words a link by its own name, where another table's key is the same relation", async () => {
  const folder = temporaryFolder();
  const files = {
    'makers.csv': 'maker_id,name\nM1,Alder\nM2,Birch\nM3,Cedar\nM4,Elm',
    'toys.csv': 'name,maker_id,built_by,price\nTop,M1,Ann,$3\nKite,M2,Ann,$9\nBall,M1,Bo,$4',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const toys = await memorySource((await readGraphTables({ paths: [folder] })).tables).schema();
  const named = toys.properties.filter(({ label }) => label === 'maker_id').map(({ name }) => name);
  expect(named).toEqual(['maker id', 'maker']);
  const say = (cypher: string) => sayPlan(parseCypher(cypher, toys), toys, nameOf);
  expect(say('MATCH (:toys)-[:maker_id]->(m) RETURN m')).toBe('the makers of toys');
  expect(say('MATCH (t)-[:maker_id]->() RETURN t')).toBe('toys with a maker');
  expect(say('MATCH (t:toys) WHERE t.price > 5 RETURN t.built_by')).toBe(
    'the “built by” values of toys whose price is above $5',
  );
});

it('ties each part to its place in the plan', async () => {
  const plan = await planOf(
    `MATCH (c:Country)-[:continent]->({name: 'America'}) RETURN c ORDER BY c.area DESC LIMIT 5`,
  );
  expect(sayParts(plan, schema, nameOf)).toMatchObject([
    { text: 'countries', place: ['nodes', 1] },
    { text: 'in America', place: ['nodes', 0], link: ['nodes', 1] },
    { text: 'the 5 largest by area', place: ['order', 0] },
  ]);
});
