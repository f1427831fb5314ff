import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StatementSplitter } from '../../../src-main/import/formats/cypher/StatementSplitter.js';
import { previewImport } from '../../../src-main/import/previewImport.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { writeFiles } from '../support/importFiles.js';
import { importGraph } from '../support/importGraph.js';

const run = (script: string) => importGraph({ 'g.cypher': script });
const people = "CREATE (:P {name: 'Ann', age: 30}), (:P {name: 'Bo', age: 40}), (:P {name: 'Cy'});\n";
const withoutPeople = (facts: string[]) => facts.filter((fact) => !/\| (type \| P|age \| "[34]0")$/.test(fact));

test('one long statement with a query at its end, under any name', async () => {
  const { facts, edges, problems } = await importGraph({
    'films.txt': `// it's a start; really
      CREATE CONSTRAINT IF NOT EXISTS FOR (p:Person) REQUIRE (p.name) IS UNIQUE;
      CREATE (Harbour:Film {name: 'Blue Harbour', tagline: "It's ; // fine"}) /* a ' note */
      CREATE (Mara:Person:Star {name: 'Mara O\\'Quill', born: date({year: 1960, month: 2, day: 3})})
      CREATE (Mara)-[:ACTED_IN {roles: ['Ann', 'Bo']}]->(Harbour), (Harbour)<-[:\`WROTE IT\`]-(Mara)
      WITH Mara AS a MATCH (a)-[:ACTED_IN*1..2]->(m) RETURN a, count(m) LIMIT 10;`,
  });
  expect(facts).toEqual([
    `Blue Harbour | tagline | "It's ; // fine"`,
    'Blue Harbour | type | Film',
    "Mara O'Quill | WROTE IT | Blue Harbour",
    "Mara O'Quill | acted in | Blue Harbour",
    `Mara O'Quill | born | "1960-02-03"`,
    "Mara O'Quill | type | Person",
    "Mara O'Quill | type | Star",
  ]);
  expect(edges).toEqual(["Mara O'Quill -acted in-> Blue Harbour {roles: Ann, roles: Bo}"]);
  expect(problems).toEqual([]);
});

test.each<[string, string, string[]]>([
  [
    'MATCH by WHERE',
    "MATCH (a:P), (b:P) WHERE a.age < b.age AND NOT a.name IN ['Cy'] CREATE (a)-[:FOLLOWS]->(b)",
    ['Ann | follows | Bo'],
  ],
  [
    'MERGE finds or makes',
    "MERGE (a:P {name: 'Ann'}) ON MATCH SET a.seen = 1 ON CREATE SET a.new = 1 MERGE (d:P {name: 'Di'}) ON CREATE SET d.new = 2 MERGE (a)-[:MET]-(d) MERGE (d)-[:MET]-(a)",
    ['Ann | met | Di', 'Ann | seen | "1"', 'Di | new | "2"'],
  ],
  [
    'later changes win',
    "MATCH (a {name: 'Ann'}) SET a.age = a.age + 2 * 3, a.at = timestamp(); MATCH (b {age: 40}) REMOVE b.age SET b += {city: toUpper('x')}",
    ['Ann | age | "36"', 'Bo | city | "X"'],
  ],
  [
    'what is deleted is gone',
    "MATCH (a {name: 'Ann'}), (b:P) WHERE a <> b CREATE (a)-[:KNOWS]->(b), (b)-[:OWES]->(a); MATCH (c {name: 'Cy'}) DETACH DELETE c; MATCH ()-[r:OWES]->() DELETE r",
    ['Ann | knows | Bo'],
  ],
  [
    'a path is followed',
    "MATCH (a {name: 'Ann'}), (b {name: 'Bo'}), (c {name: 'Cy'}) CREATE (a)-[:R]->(b)<-[:R]-(c); MATCH (x)-[:R]->()<-[:R]-(y) WHERE x.age IS NOT NULL MERGE (x)-[:S]->(y)",
    ['Ann | r | Bo', 'Ann | s | Cy', 'Cy | r | Bo'],
  ],
  [
    'FOREACH, CASE and OPTIONAL MATCH',
    'MATCH (p:P) OPTIONAL MATCH (p)-->(q) FOREACH (_ IN CASE WHEN p.age > 35 AND q IS NULL THEN [1] ELSE [] END | SET p.old = true)',
    ['Bo | old | "true"'],
  ],
  [
    'WITH counts and collects',
    "MATCH (p:P) WITH count(p.age) AS n, collect(p.name) AS names MATCH (c {name: 'Cy'}) SET c.n = n, c.last = names[-1]",
    ['Cy | last | "Cy"', 'Cy | n | "2"'],
  ],
  [
    'statements with no semicolons',
    "MATCH (a {name: 'Ann'}), (b {name: 'Bo'})\nCREATE (a)-[:KNOWS]->(b)\nRETURN a\nMATCH (a {name: 'Bo'}) MATCH (b {name: 'Cy'})\nCREATE (a)-[:KNOWS]->(b)\nMATCH (a {name: 'Cy'}) SET a.x = 1\nCREATE (Oslo:City)",
    ['Ann | knows | Bo', 'Bo | knows | Cy', 'Cy | x | "1"', 'Oslo | type | City'],
  ],
])('%s', async (_, script, expected) => {
  const { facts, problems } = await run(people + script);
  expect(withoutPeople(facts)).toEqual(expected);
  expect(problems).toEqual([]);
});

test('CREATE makes parallel edges and namesakes, where MERGE makes none', async () => {
  const link = (verb: string, type: string) => `MATCH (a {name: 'Ann'}), (b {name: 'Bo'}) ${verb} (a)-[:${type}]->(b);`;
  const { edges, report } = await run(
    `${people + link('CREATE', 'PAID').repeat(2) + link('MERGE', 'MET').repeat(2)} CREATE (:P {name: 'Cy'})`,
  );
  expect(edges).toEqual(['Ann -paid-> Bo {}', 'Ann -paid-> Bo {}']);
  expect(report.entities).toBe(5);
});

test("APOC's files run as one script, in whatever order their names put them", async () => {
  const mark = (id: string) => `:\`UNIQUE IMPORT LABEL\`{\`UNIQUE IMPORT ID\`: ${id}}`;
  const { facts, edges, problems } = await importGraph({
    'cleanup.cypher':
      'BEGIN\nMATCH (n:`UNIQUE IMPORT LABEL`) WITH n LIMIT 20000 REMOVE n:`UNIQUE IMPORT LABEL` REMOVE n.`UNIQUE IMPORT ID`;\nCOMMIT\nSCHEMA AWAIT\n',
    'edges.cypher': `:param rows => [{start: {_id: 0}, end: {_id: 1},\n properties: {since: 2001}}]\n:begin
      UNWIND $rows AS row MATCH (start${mark('row.start._id')}) MATCH (end${mark('row.end._id')})
      CREATE (start)-[r:KNOWS]->(end) SET r += row.properties;\n:commit`,
    'nodes.cypher': `:begin\nCALL db.awaitIndexes(300);
      UNWIND [{_id: 0, properties: {name: "Ann"}}, {_id: 1, properties: {name: "Bo"}}] AS row
      CREATE (n${mark('row._id')}) SET n += row.properties SET n:P;\n:commit`,
  });
  expect(facts).toEqual(['Ann | knows | Bo', 'Ann | type | P', 'Bo | type | P']);
  expect(edges).toEqual(['Ann -knows-> Bo {since: 2001}']);
  expect(problems).toEqual([]);
});

test("Memgraph's dump finds each edge's ends without trying all pairs", async () => {
  const numbers = Array.from({ length: 1500 }, (_, at) => at);
  const { report } = await run(
    numbers.map((at) => `CREATE (:__mg_vertex__ {__mg_id__: ${at}, name: "n${at}"});\n`).join('') +
      numbers
        .map(
          (at) =>
            `MATCH (u:__mg_vertex__), (v:__mg_vertex__) WHERE u.__mg_id__ = 0 AND v.__mg_id__ = ${at} MERGE (u)-[:R]->(v);\n`,
        )
        .join(''),
  );
  expect(report).toMatchObject({ triples: 1500, entities: 1500, relations: 1 });
});

test("neosemantics' prefixes, language tags and settings are undone", async () => {
  const { facts, relation } = await run(`CREATE (:_GraphConfig {_handleVocabUris: 0}),
    (:Resource:ns0__Person {uri: 'http://x.test/Mara_Quill', ns0__born: '1960^^xsd__gYear'})-[:ns0__worksAt]->
    (:Resource {uri: 'http://x.test/Q7', rdfs__label: ['Erlenwerk@de', 'Alder Works@en']})-[:rdfs__subClassOf]->(:Resource {uri: 'http://x.test/Firm'})`);
  expect(facts.filter((fact) => !fact.includes('| uri |'))).toEqual([
    'Alder Works | subclass of | Firm',
    'Mara Quill | born | "1960"',
    'Mara Quill | type | Person',
    'Mara Quill | works at | Alder Works',
  ]);
  expect(relation('subclass of')?.id).toBe('http://www.w3.org/2000/01/rdf-schema#subClassOf');
});

test('a variable from an earlier statement, and one that is never declared, each get a warning', async () => {
  const { facts, report } = await run("CREATE (a {name: 'Ann'});\nCREATE (a)-[:KNOWS]->(Boo);");
  expect(facts).toEqual(['Ann | knows | Boo']);
  expect(report.warnings.join()).toMatch(/variables are used again.*\(Boo\) is never given/);
});

test.each([
  ["MATCH (a {name: 'Ann'}),\n(b {name: 'Zed'}) CREATE (a)-[:KNOWS]->(b)", /^2: MATCH finds no such node/],
  ["LOAD CSV FROM 'file:///x.csv' AS row CREATE (:X {a: row[0]})", /^2: LOAD CSV reads another file/],
  ["CALL apoc.create.node(['X'], {})", /^2: CALL is not supported/],
  ["CREATE (:X\n{name: 'a' age: 3})", /^3: expected "," or "}" but found "age: 3/],
  ['CREATE (:X {name: Zed})', /^2: the variable Zed is not defined/],
  ['CREATE (:X {name: $name})', /^2: a parameter has no value/],
  ['CREATE (:X {n: rand()})', /^2: the function rand\(\) is not supported/],
  ['CREATE (:X)-->(:Y)', /^2: a relationship needs exactly one type/],
  ['MATCH (a)-[*]->(b) CREATE (a)-[:R]->(b)', /^2: paths of variable length/],
])('%s is skipped with its line, and the rest is kept', async (statement, problem) => {
  const script = `${people + statement};\nCREATE (:Q {name: 'Di'});`;
  const { facts, problems } = await run(script);
  expect(withoutPeople(facts)).toEqual(['Di | type | Q']);
  expect(problems).toEqual([expect.stringMatching(problem)]);
  await expect(importGraph({ 'g.cypher': script }, { strict: true })).rejects.toThrow('g.cypher, line');
});

describe('limits', () => {
  test.each([
    [`CREATE ({a: ${'['.repeat(300)}`, /nests deeper than 200/],
    ['UNWIND range(1, 99999999999) AS n CREATE ({n: n})', /over 1,000,000 rows/],
    [`CREATE (n {a: 'ab'}) ${'SET n.a = n.a + n.a '.repeat(40)}`, /longer than 32 MB/],
    [`WITH [1] AS a ${'WITH [a, a] AS a '.repeat(60)} WITH DISTINCT a CREATE ({b: a = a})`, /over 1,000,000/],
  ])('%#', async (script, message) => {
    await expect(run(script)).rejects.toMatchObject({ code: 'bad-file', message: expect.stringMatching(message) });
  });
});

test('the preview shows the start of a statement that is longer than it reads', async () => {
  const script = Array.from(
    { length: 1100 },
    (_, at) => `CREATE (:P {name: 'N${at}', about: '${'x'.repeat(4000)}'})\n`,
  );
  const { paths } = writeFiles({ 'g.cypher': script.join('') });
  const [file] = (await previewImport({ paths, options: {}, fileOptions: {}, language: 'en' })).files;
  expect(file).toMatchObject({ format: 'cypher', problem: null });
  expect(file!.triples).toContainEqual({ head: 'N0', relation: 'type', tail: 'P' });
});

test('any text survives in a string, however the script is cut into blocks', async () => {
  const within = temporaryFolder();
  const text = fc.string({ unit: fc.constantFrom(...`a;'"\\/*\`\n:{é`), maxLength: 12 }).map((inner) => `x${inner}x`);
  await fc.assert(
    fc.asyncProperty(text, async (value) => {
      const script = `/* ' */ CREATE ({name: 'A', says: '${value.replace(/['\\]/g, '\\$&')}'}); // "\nCREATE (:B {name: 'C'})`;
      const split = (blocks: string[]) => {
        const statements: [string, number][] = [];
        const splitter = new StatementSplitter((statement, line) => statements.push([statement, line]));
        blocks.forEach((block) => splitter.write(block));
        splitter.end();
        return statements;
      };
      expect(split(script.split(/(?<=\n)/))).toEqual(split([script]));
      const { facts } = await importGraph({ 'g.cypher': script }, { within });
      expect(facts).toEqual([`A | says | "${value}"`, 'C | type | B']);
    }),
    { seed: 1, numRuns: 40 },
  );
});
