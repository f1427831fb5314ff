import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readGraphTables } from '../../../src-main/import/readGraphTables.js';
import { checkPlan } from '../../../src-main/plan/checkPlan.js';
import { bindNames } from '../../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../../src-main/plan/cypher/parseCypher.js';
import { printCypher } from '../../../src-main/plan/cypher/printCypher.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { roomy } from '../expectSameRows.js';

const files = {
  'ports.cypher': `CREATE
    (a:Port {name: 'Aden', depth: 16, opened: date('1888-03-01'), trades: ['oil', 'salt']}),
    (b:Port {name: 'Brest', depth: 12, opened: date('1631-07-09'), trades: ['salt']}),
    (c:Port {name: 'Cork', depth: 9, trades: ['beer']}), (d:Port {name: 'Dover'}),
    (g:Ship {name: 'Gull', crew: 4}), (h:Ship {name: 'Heron', crew: 4}), (i:Ship {name: 'Ibis', crew: 9}),
    (g)-[:CALLS_AT {fee: 10}]->(a), (g)-[:CALLS_AT {fee: 30}]->(a), (g)-[:CALLS_AT {fee: 5}]->(b),
    (h)-[:CALLS_AT {fee: 7}]->(b), (g)-[:BUILT_IN]->(a), (h)-[:BUILT_IN]->(a), (i)-[:BUILT_IN]->(c),
    (a)-[:FEEDS]->(b), (b)-[:FEEDS]->(c), (c)-[:FEEDS]->(d)`,
  'films.tsv':
    'Alien\tgenre\tHorror\nAlien\tyear\t1979\nHalloween\tgenre\tHorror\nHalloween\tyear\t1978\nManhattan\tyear\t1979\n',
};
const sources = new Map();

async function open(file = 'ports.cypher') {
  if (!sources.has(file)) {
    const path = join(temporaryFolder(), file);
    writeFileSync(path, files[file]);
    sources.set(file, memorySource((await readGraphTables({ paths: [path] })).tables));
  }
  const source = sources.get(file);
  const schema = await source.schema();
  const read = (cypher) => bindNames(parseCypher(cypher, schema), schema, (name) => source.resolve(name));
  return { source, schema, read };
}

async function answer(cypher, file?) {
  const { source, schema, read } = await open(file);
  const plan = await read(cypher);
  checkPlan(plan, schema, source.relations);
  if (plan.kind === 'whether') return (await source.run(plan.query, roomy)).rowCount > 0 ? 'yes' : 'no';
  const rows = (await source.run(plan, roomy)).rows.map((row) => row.map(({ value }) => String(value)).join(' '));
  return (plan.order ? rows : rows.sort()).join('; ');
}

describe('Cypher as people write it', () => {
  test.each([
    ["match (p:port {name: 'aden'}) return p.depth; // how deep", '16'],
    ['MATCH (p:Port) WHERE 9 < p.depth <= 12 RETURN p', 'Brest'],
    ["MATCH (p:Port WHERE p.depth > '12') RETURN p", 'Aden'],
    ['MATCH (p:Port) WHERE NOT p.depth > 10 RETURN p', 'Cork'],
    ['MATCH (p:Port) WHERE NOT coalesce(p.depth > 10, false) RETURN p', 'Cork; Dover'],
    ['MATCH (p:Port) WHERE NOT (p.depth > 12 OR p.depth < 10) RETURN p', 'Brest'],
    ['MATCH (p:Port) WHERE p.depth IS NULL RETURN p', 'Dover'],
    ["MATCH (p:Port) WHERE p.name IN ['Cork', 'Oslo'] RETURN p", 'Cork'],
    ["MATCH (p:Port) WHERE p.name CONTAINS 'd' RETURN p", 'Aden'],
    ["MATCH (p:Port) WHERE toLower(p.name) CONTAINS 'd' RETURN p", 'Aden; Dover'],
    ["MATCH (p:Port) WHERE p.name =~ '(?i)b.*' RETURN p", 'Brest'],
    ["MATCH (p:Port) WHERE 'salt' IN p.trades AND size(p.trades) = 1 AND size(p.name) = 5 RETURN p", 'Brest'],
    ["MATCH (p:Port) WHERE any(t IN p.trades WHERE t ENDS WITH 'l') RETURN p", 'Aden'],
    ['MATCH (p:Port) UNWIND p.trades AS t RETURN t, count(*) AS n ORDER BY n DESC, t LIMIT 2', 'salt 2; beer 1'],
    ["MATCH (p:Port) WHERE p.opened > date('1700-01-01') RETURN p.opened.year, p.opened.month", '1888 3'],
    ['MATCH (n) WHERE n:Ship AND n.crew > 5 RETURN n', 'Ibis'],
    ['MATCH (n:Ship|Port) RETURN count(*)', '7'],
    ['MATCH (s:Ship)-[r:CALLS_AT]->() RETURN s, count(r), sum(r.fee)', 'Gull 3 45; Heron 1 7'],
    ['MATCH (s)-[:CALLS_AT {fee: 7}]->(p) RETURN s, p', 'Heron Brest'],
    ["MATCH ({name: 'Brest'})-[r:CALLS_AT]-(s) RETURN s, r.fee", 'Gull 5; Heron 7'],
    ['MATCH (s)-[:CALLS_AT]->(p)<-[:BUILT_IN]-(s) RETURN s, p', 'Gull Aden'],
    ["MATCH ({name: 'Gull'})-[:BUILT_IN]->()<-[:BUILT_IN]-(other) RETURN other", 'Heron'],
    ["MATCH ({name: 'Gull'})-[:BUILT_IN]->(p) MATCH (p)<-[:BUILT_IN]-(other) RETURN other", 'Gull; Heron'],
    ["MATCH (:Ship {name: 'Ibis'})-->(p) RETURN p", 'Cork'],
    ['MATCH (s:Ship) WHERE NOT (s)-[:CALLS_AT]->() RETURN s', 'Ibis'],
    [
      'MATCH (s:Ship) RETURN s, COUNT { (s)-[r:CALLS_AT]->() }, size((s)-[:BUILT_IN]->())',
      'Gull 3 1; Heron 1 1; Ibis 0 1',
    ],
    ['MATCH (p:Port) WHERE size([(p)<-[:BUILT_IN]-(s) | s]) = 2 RETURN p', 'Aden'],
    [
      'MATCH (s:Ship) OPTIONAL MATCH (s)-[r:CALLS_AT]->() WHERE r.fee > 8 RETURN s, count(r)',
      'Gull 2; Heron 0; Ibis 0',
    ],
    ['MATCH (p:Port) OPTIONAL MATCH (p)-[r:FEEDS]->() WITH p, r WHERE r IS NULL RETURN p', 'Dover'],
    ["MATCH ({name: 'Aden'})-[:FEEDS*]->(p) RETURN p", 'Brest; Cork; Dover'],
    ["MATCH ({name: 'Aden'})-[:FEEDS*2]->(p) RETURN p", 'Cork'],
    ["MATCH ({name: 'Aden'})-[:FEEDS*2..]->(p) RETURN p", 'Cork; Dover'],
    ["MATCH ({name: 'Aden'})-[:FEEDS*0..2]->(p) RETURN p", 'Aden; Brest; Cork'],
    ['MATCH (p:Port) WITH avg(p.depth) AS mean MATCH (q:Port) WHERE q.depth > mean RETURN q', 'Aden'],
    ['CALL { MATCH (s:Ship) RETURN max(s.crew) AS most } MATCH (t:Ship {crew: most}) RETURN t', 'Ibis'],
    [
      'MATCH (:Ship)-[:CALLS_AT]->(p) WITH collect(p) AS used MATCH (q:Port) WHERE NOT q IN used RETURN q',
      'Cork; Dover',
    ],
    ['MATCH (p:Port) WITH p ORDER BY p.depth DESC LIMIT 1 MATCH (p)<-[:BUILT_IN]-(s) RETURN s', 'Gull; Heron'],
    ['MATCH (p:Port) WITH p ORDER BY p.depth DESC LIMIT 2 WHERE p.depth < 15 RETURN p', 'Brest'],
    ['MATCH (p:Port) WITH p ORDER BY p.depth DESC LIMIT 2 RETURN p ORDER BY p.depth', 'Brest; Aden'],
    ['MATCH (s)-[:BUILT_IN]->(p) WITH p, count(s) AS built RETURN avg(built)', '1.5'],
    ['MATCH (s:Ship) WITH s.crew AS crew, count(*) AS n WHERE n > 1 RETURN count(*)', '1'],
    ['MATCH (s:Ship) WITH count(s) AS ships MATCH (p:Port) RETURN 100 * ships / count(p)', '75'],
    [
      'MATCH (s)-[:BUILT_IN]->(p) WITH p, collect(s.name) AS ships WHERE size(ships) > 1 RETURN p, ships',
      'Aden Gull, Heron',
    ],
    ['MATCH (s:Ship) RETURN s ORDER BY s.crew LIMIT 1 WITH TIES', 'Gull; Heron'],
    ['MATCH (p:Port) RETURN p ORDER BY p.depth DESC SKIP 1 LIMIT 1', 'Brest'],
    ['RETURN COUNT { (:Ship) }', '3'],
    ["RETURN EXISTS { ({name: 'Ibis'})-[:CALLS_AT]->() }", 'no'],
    ['MATCH (s:Ship) RETURN count(s) > 2', 'yes'],
    ["MATCH (a {name: 'Aden'}), (b {name: 'Cork'}) RETURN a.depth < b.depth", 'no'],
  ])('%s', async (cypher, expected) => expect(await answer(cypher)).toBe(expected));

  test.each([
    ["MATCH ({name: 'Alien'})-[:genre]->(g) RETURN g.name", 'Horror'],
    ["MATCH ({name: 'Alien'})-[:year]->(y) RETURN y", '1979'],
    ["MATCH (a {name: 'Alien'})-[:year]->(y)<-[:year]-(b) WHERE a <> b RETURN b", 'Manhattan'],
    ["MATCH (f) WHERE f.genre = 'horror' AND f.year < 1979 RETURN f", 'Halloween'],
  ])('on triples with no name property: %s', async (cypher, expected) =>
    expect(await answer(cypher, 'films.tsv')).toBe(expected),
  );
});

describe('a refusal gives the place and the reason', () => {
  test.each(
    [
      ['', 'line 1, column 1: expected MATCH, WITH or RETURN but found the end.'],
      ['MATCH (p:Port)\nDETACH DELETE p', 'line 2, column 1: DETACH is not allowed, since a query can only read'],
      ["LOAD CSV FROM 'file:///x' AS row RETURN row", 'column 1: LOAD is not allowed'],
      ['CALL apoc.help()', 'apoc.help cannot be called'],
      ['MATCH (p:Port) RETURN p; MATCH (q) RETURN q', 'column 26: give one query at a time'],
      ['MATCH (p:Ports) RETURN p', 'column 10: there is no label Ports. The nearest: Port, Ship.'],
      ['MATCH (p:Port) RETURN p.dept', 'column 25: Port has no property dept. The nearest: depth,'],
      ['MATCH (p:Port) RETURN p.crew', 'Port has no property crew'],
      ['MATCH (s)-[:CALLED_AT]->(p) RETURN p', 'no relationship type CALLED_AT. The nearest: CALLS_AT,'],
      [
        'MATCH (p:Port)-[:BUILT_IN]->(s:Ship) RETURN s',
        'column 15: BUILT_IN leads from Ship to Port. Turn the arrow round.',
      ],
      ['MATCH (s)-[r:BUILT_IN]->(p) RETURN r.year', 'this relationship has no property year'],
      ['MATCH (p:Port) RETURN q', 'q is not defined here. The variables are p.'],
      ["MATCH (p {name: 'Aden}) RETURN p", "column 17: this ' is never closed"],
      ['MATCH (p {name: $name}) RETURN p', 'there are no parameters'],
      ['MATCH (p:Port)', 'must end with RETURN'],
      ['MATCH (p:Port) WHERE count(p) > 1 RETURN p', 'count() cannot stand in WHERE'],
      ['MATCH (p:Port) RETURN count(*) ORDER BY p.depth', 'p varies within a group'],
      ['MATCH (p:Port) RETURN round(p.depth)', 'round() is not supported'],
      ['MATCH (p:Port) RETURN p UNION MATCH (s:Ship) RETURN s', 'UNION is not supported'],
      ["MATCH (p:Port) WHERE p.name =~ '[A-C].*' RETURN p", 'regular expressions are not supported'],
      ["MATCH (p:Port) UNWIND p.trades AS t WITH t WHERE t > 'p' RETURN t", 't is one of several values'],
      ['MATCH (p:Port) RETURN COUNT { (p)<-[:BUILT_IN]-()-[:CALLS_AT]->() }', 'End with RETURN DISTINCT'],
      ['MATCH (s:Ship) WHERE s.crew IN COLLECT { MATCH (s) RETURN s.crew } RETURN s', 's belongs to the query around'],
      [`MATCH (p:Port) WHERE ${'('.repeat(5000)}`, 'nested over 100 deep'],
      [`MATCH (p:Port) WITH p.depth AS a ${'WITH a + a AS a '.repeat(60)} RETURN a`, 'the query is too large'],
    ].map(([cypher, reason]) => [reason, cypher]),
  )('%s', async (reason, cypher) => {
    const { read } = await open();
    expect(() => read(cypher)).toThrow(reason);
  });
});

test('a plan is printed as people would write it', async () => {
  const { source, schema, read } = await open();
  const cypher = [
    "MATCH (:Ship {name: 'Gull'})-[r:CALLS_AT]->(port:Port)",
    'WHERE r.fee > 5 AND NOT EXISTS { (port)<-[:FEEDS]-(:Port) }',
    'RETURN port, sum(r.fee) AS sum_fee',
    'ORDER BY sum_fee DESC',
    'LIMIT 3',
  ].join('\n');
  expect(printCypher(await read(cypher), schema, (id) => source.graph.name(source.graph.find(id)))).toBe(cypher);
});
