import { expect, it } from 'vitest';
import { bindNames } from '../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../src-main/plan/cypher/parseCypher.js';
import { sayParts, sayPlan } from '../../src-main/plan/say/sayPlan.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { tablesOf } from '../support/tablesOf.js';

const number = (value: number) => `"${value}"^^<http://www.w3.org/2001/XMLSchema#integer>`;
const source = memorySource(
  tablesOf(
    [
      ...[
        ['Peru', 1285216, 'Lima'],
        ['Chile', 756102, 'Santiago'],
      ].flatMap(([country, area, capital]: any) => [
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
  [`MATCH (c:Country) RETURN c.founded, sum(c.area)`, 'the total area of countries, for each date founded'],
  [`MATCH ({name: 'Peru'})-[:capital]->({name: 'Lima'}) RETURN count(*) > 0`, 'whether Peru’s capital is Lima'],
])('says %s', async (cypher, text) => expect(sayPlan(await planOf(cypher), schema, nameOf)).toBe(text));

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
