import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import kuzu from 'kuzu';
import { describe, expect, test } from 'vitest';
import { FragError } from '../../../src-main/api/FragError.js';
import { seededRandom } from '../../../src-main/graph/seededRandom.js';
import { valueOf } from '../../../src-main/text/values/valueOf.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { parquetOf, workbookOf } from '../support/binaryFiles.js';
import { databaseOf } from '../support/databases.js';
import { factsOf, type Files, importFiles, importPaths } from '../support/importFiles.js';

const fault = (...path: string[]) => join(import.meta.dirname, '..', 'faults', ...path);

describe('xlsx', () => {
  test('formulas that were saved with no result are named, and their totals row is no entity', async () => {
    const rows = [
      ['Product', 'Shelf', 'Count'],
      ['Tea', 'A', 2],
      ['Rice', 'A', 3],
      ['Total', null, { formula: 'SUM(C2:C3)' }],
    ];
    const { named, report } = await importFiles({ 'a.xlsx': workbookOf({ Stock: rows }) });
    expect([named('Tea')?.id, named('Total')]).toEqual(['Stock/Tea', undefined]);
    expect(report.warnings).toEqual([
      expect.stringContaining('no saved result'),
      expect.stringContaining('is a total'),
    ]);
  });

  test.each<[number, string, string, object]>([
    [1234.567, '"$"#,##0.00', '$1,234.57', { type: 'number', number: 1234.567, unit: '$' }],
    [1234.5, '#,##0.00\\ [$€-407]', '1,234.50 €', { number: 1234.5, unit: 'EUR' }],
    [1.234, 'General', '1.234', { number: 1.234 }],
    [0.125, '0.0%', '12.5%', { number: 12.5, unit: '%' }],
    [501, '00000', '00501', { type: 'text' }],
    [5551234567, '\\(000\\)\\ 000\\-0000', '(555) 123-4567', { type: 'text' }],
    [9.5 / 24, 'hh:mm', '09:30', { type: 'time', iso: '09:30:00' }],
    [1.5, '[h]:mm', '36:00', { number: 36, unit: 'h' }],
    [41002, 'dd/mm/yyyy', '03/04/2012', { type: 'date', iso: '2012-04-03' }],
    [41002, 'mmm yy', '2012-04-03', { type: 'date', iso: '2012-04-03' }],
  ])('%d in the format %s shows as %s', async (number, format, shown, value) => {
    const { nodes, report } = await importFiles({
      'a.xlsx': workbookOf({
        Things: [
          ['name', 'cell'],
          ['Ada', { number, format }],
        ],
      }),
    });
    expect(nodes.filter(({ name }) => name === shown).map(({ id }) => valueOf(id))).toMatchObject([value]);
    expect(report.warnings).toEqual([]);
  });

  test('each sheet is a table, and merged cells fill down, also in a header of two rows', async () => {
    const rows = [
      ['Team', 'Person', 'Sales'],
      [null, null, 'Spring', 'Autumn'],
      ['Red', 'Ada', 1, 2],
      [null, 'Bo', 3, 4],
      [null, 'Cy', 5, 6],
    ];
    const facts = await factsOf({ 'people.xlsx': workbookOf({ Sheet1: rows }, ['A1:A2', 'B1:B2', 'C1:D1', 'A3:A4']) });
    expect(facts.filter((fact) => /team|Autumn|Cy \| type/.test(fact))).toEqual([
      'Ada | Sales Autumn | "2"',
      'Ada | team | "Red"',
      'Bo | Sales Autumn | "4"',
      'Bo | team | "Red"',
      'Cy | Sales Autumn | "6"',
      'Cy | type | people',
    ]);
  });
});

describe('Parquet', () => {
  test('times, durations, 32-bit numbers and long decimals keep their meaning', async () => {
    expect((await importPaths([fault('parquet-types')])).facts).toEqual(
      expect.arrayContaining(
        [
          'start time | "09:30:00"',
          'shift length | "7200 s"',
          'height | "1.7"',
          'balance | "12345678901234567.89"',
        ].map((fact) => `Mara Quill | ${fact}`),
      ),
    );
  });

  test("partitions are one table, named after its folder, with the folders' values as a column", async () => {
    const part = (name: string) => parquetOf({ name: [name], size: [2] });
    const files = {
      'ships/port=Port%20Alder/part-0.parquet': part('Gull'),
      'ships/port=__HIVE_DEFAULT_PARTITION__/part-0.parquet': part('Tern'),
    };
    const facts = await factsOf(files, { asFolder: true });
    expect(facts.filter((fact) => /port|type/.test(fact))).toEqual([
      'Gull | port | "Port Alder"',
      'Gull | type | ships',
      'Tern | type | ships',
    ]);
  });
});

async function exportKuzu(options: string): Promise<Files> {
  const folder = join(temporaryFolder(), 'export').replaceAll('\\', '/');
  const database = new kuzu.Database(':memory:', 2 ** 26, true, false, 2 ** 30);
  const connection = new kuzu.Connection(database);
  for (const cypher of [
    'CREATE NODE TABLE Person(name STRING PRIMARY KEY, tags STRING[], height DOUBLE)',
    'CREATE NODE TABLE `Big City`(id SERIAL PRIMARY KEY, title STRING)',
    'CREATE NODE TABLE Unused(id INT64 PRIMARY KEY)',
    'CREATE REL TABLE Knows(FROM Person TO Person, FROM Person TO `Big City`, since INT64)',
    `CREATE (a:Person {name: 'Ada, A.', tags: ['x y', 'z'], height: 1.625})-[:Knows {since: 2001}]->(:Person {name: 'Total'}), (a)-[:Knows]->(:\`Big City\` {title: 'Paris'})`,
    `EXPORT DATABASE '${folder}' ${options}`,
  ])
    for (const result of [await connection.query(cypher)].flat()) result.close();
  await connection.close();
  await database.close();
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

test.each(['', "(format='csv')", "(format='csv', header=true, delim='|')"])(
  "Kùzu's EXPORT DATABASE %s",
  async (options) => {
    const { facts, report } = await importFiles(await exportKuzu(options), { asFolder: true });
    expect(
      facts.filter((fact) => !/\| (name|title|id) \|/.test(fact)).map((fact) => fact.replace('1.625000', '1.625')),
    ).toEqual([
      'Ada, A. | height | "1.625"',
      'Ada, A. | knows | Paris',
      'Ada, A. | knows | Total',
      'Ada, A. | tags | "x y"',
      'Ada, A. | tags | "z"',
      'Ada, A. | type | Person',
      'Paris | type | Big City',
      'Total | type | Person',
      '_ | knows from | Ada, A.',
      '_ | knows from | Ada, A.',
      '_ | knows to | Paris',
      '_ | knows to | Total',
      '_ | since | "2001"',
    ]);
    expect(report.warnings.filter((warning) => !warning.startsWith('Unused'))).toEqual([]);
  },
);

describe('edge tables', () => {
  test('1.0 names the node 1, and ids that no node table has are a warning', async () => {
    const nodes = { 'nodes.csv': ':ID,name\n1,Ada\n2.0,Bo\n' };
    expect(await factsOf({ ...nodes, 'edges.csv': ':START_ID,:END_ID,:TYPE\n1.0,2,KNOWS\n' })).toEqual([
      'Ada | knows | Bo',
    ]);
    const { report } = await importFiles({ ...nodes, 'edges.csv': ':START_ID,:END_ID,:TYPE\n1,p2,KNOWS\n' });
    expect(report.warnings).toContainEqual(
      expect.stringContaining('no node table has the ids in column 2, such as "p2"'),
    );
  });

  test('other columns are properties, parallel edges stay apart, and an undirected edge goes both ways', async () => {
    const facts = await factsOf({
      'e.csv':
        'Source,Target,Type,Label,Weight\nAda,Bo,Directed,owes,1\nAda,Bo,Directed,owes,2\nBo,Cy,Undirected,met,\n',
    });
    expect(facts.filter((fact) => !/ (from|to) \|/.test(fact))).toEqual([
      'Ada | owes | Bo',
      'Bo | met | Cy',
      'Cy | met | Bo',
      '_ | weight | "1"',
      '_ | weight | "2"',
    ]);
  });

  test.each([
    'src_id,tgt_id,relation,source_id\nAda,Bo,knows,d1\n',
    'source,from,to,relation\nd1,Ada,Bo,knows\n',
    'source,head_name,relation,tail_name\nd1,Ada,knows,Bo\n',
    'source_id,source,target,type\nd1,Ada,Bo,knows\n',
  ])('a provenance column is not the head of %j', async (text) => {
    expect(await factsOf({ 'e.csv': text })).toEqual(
      expect.arrayContaining(['Ada | knows | Bo', expect.stringMatching(/^_ \| source.* "d1"/)]),
    );
  });
});

describe('damaged records give a sound graph or a clear refusal', () => {
  const runs = Number(process.env.FRAG_RUNS ?? 25);
  const script = `CREATE TABLE a (id INTEGER PRIMARY KEY, name); CREATE TABLE b (x REFERENCES a, y REFERENCES a, z);
    INSERT INTO a VALUES (1, 'Ada'), (2, 'Bo'); INSERT INTO b VALUES (1, 2, 1.5);`;
  const sheet = [
    ['id', 'name', 'pay'],
    [1, 'Ada', { number: 5, format: '0.0%' }],
    [2, null, 7],
    ['Total', null, 12],
  ];
  test.each<[string, () => Files | Promise<Files>]>([
    ['SQLite', () => ({ 'a.db': databaseOf(script) })],
    [
      'CSV',
      () => ({ 'a.csv': 'id,name,tags\n1,Ada,"[x, y]"\n2,Bo,[z]\nTotal,,3\n', 'b.csv': 'a_id,a_id2,z\n1,2,$5\n' }),
    ],
    [
      'JSON',
      () => ({ 'a.json': '[{"id": 1, "to": {"x": [1, 2]}, "rows": [{"a": [{"b": 1}]}]}, {"id": 2, "a_id": 1}]' }),
    ],
    ['xlsx', () => ({ 'a.xlsx': workbookOf({ Staff: sheet }, ['B2:B3']) })],
    ['Parquet', () => ({ 'a.parquet': readFileSync(fault('parquet-types', 'people.parquet')) })],
    ['Kùzu', () => exportKuzu("(format='csv')")],
  ])('%s', async (_, make) => {
    const [files, random, within] = [await make(), seededRandom(runs), temporaryFolder()];
    const names = Object.keys(files).filter((name) => files[name]!.length > 0);
    for (let run = 0; run < runs; run++) {
      const name = names[run % names.length]!;
      const bytes = Buffer.from(files[name]!);
      const used = [...bytes.keys()].filter((at) => bytes[at] !== 0);
      const anywhere = () => used[Math.floor(random() * used.length)]!;
      for (let changes = 1 + (run % 3); changes > 0; changes--)
        bytes[anywhere()] = random() < 0.5 ? bytes[anywhere()]! : random() * 256;
      const damaged = run % 10 === 9 ? bytes.subarray(0, anywhere()) : bytes;
      const result = await importFiles({ ...files, [name]: damaged }, { within, asFolder: true }).catch(
        (error: Error) => error,
      );
      if (result instanceof Error)
        expect(result instanceof FragError && result.code, `run ${run}: ${result.stack}`).toBe('bad-file');
      else
        expect(
          result.facts.filter((fact) => /\bundefined\b/.test(fact)),
          `run ${run}`,
        ).toEqual([]);
    }
  });
});
