import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sqlite from 'node-sqlite3-wasm';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { databaseOf } from '../support/databases.js';
import { importFiles, importPaths, writeFiles } from '../support/importFiles.js';

const importScript = (script: string) => importFiles({ 'shop.db': databaseOf(script) });
const people = `CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO person VALUES (1, 'Ada'), (2, 'Bo');`;

test('each row is an entity of its table, each cell a fact, and each foreign key an edge', async () => {
  const { facts, report, relation } = await importScript(`
    CREATE TABLE Team (id INTEGER PRIMARY KEY, code TEXT UNIQUE, type TEXT, label TEXT);
    CREATE TABLE staff (id INTEGER PRIMARY KEY, first_name, last_name, boss REFERENCES staff, unit REFERENCES team (CODE), score REAL);
    INSERT INTO Team VALUES (1, 'S', 'field', 'Sales');
    INSERT INTO staff VALUES (1, 'Mara', 'Quill', NULL, 'S', 1.234), (2, 'Tom', 'Verel', 1, NULL, NULL);`);
  expect(facts).toEqual([
    'Mara Quill | first name | "Mara"',
    'Mara Quill | id | "1"',
    'Mara Quill | last name | "Quill"',
    'Mara Quill | score | "1.234"',
    'Mara Quill | type | staff',
    'Mara Quill | unit | Sales',
    'Sales | code | "S"',
    'Sales | id | "1"',
    'Sales | label | "Sales"',
    'Sales | type | "field"',
    'Sales | type | Team',
    'Tom Verel | boss | Mara Quill',
    'Tom Verel | first name | "Tom"',
    'Tom Verel | id | "2"',
    'Tom Verel | last name | "Verel"',
    'Tom Verel | type | staff',
  ]);
  expect(relation('id')?.searched).toBe(true);
  expect(report.warnings).toEqual([]);
});

test('a link table gives an edge node for each row, also for repeats and for a missing end', async () => {
  const { facts } = await importScript(`${people}
    CREATE TABLE likes (fan REFERENCES person, idol REFERENCES person);
    INSERT INTO likes VALUES (1, 2), (1, 2), (2, NULL);`);
  expect(facts.filter((fact) => /likes|^_/.test(fact))).toEqual([
    'Ada | likes | Bo',
    '_ | fan | Ada',
    '_ | fan | Ada',
    '_ | fan | Bo',
    '_ | idol | Bo',
    '_ | idol | Bo',
  ]);
});

test('a key of two columns is one edge, and a table that is referred to stays a table of things', async () => {
  const { states } = await importScript(`${people}
    CREATE TABLE pair (a REFERENCES person, b REFERENCES person, PRIMARY KEY (a, b)) WITHOUT ROWID;
    CREATE TABLE note (x, y, text, FOREIGN KEY (x, y) REFERENCES pair);
    INSERT INTO pair VALUES (1, 2), (2, 1); INSERT INTO note VALUES (2, 1, 'same'), (2, 1, 'same');`);
  for (const fact of ['note 1 | x y | pair 2/1', 'note 2 | x y | pair 2/1', 'note 2 | x | "2"', 'pair 2/1 | a | Bo'])
    expect(states(fact), fact).toBe(true);
});

test('a key that no row has is kept on an entity with no type, and an undeclared key is inferred', async () => {
  const { facts, report } = await importScript(`${people}
    CREATE TABLE pet (name, keeper REFERENCES person, lost REFERENCES nowhere); INSERT INTO pet VALUES ('Rex', 9, 7);
    CREATE TABLE car (name, person_id); INSERT INTO car VALUES ('Mini', 2);`);
  expect(facts).toEqual(
    expect.arrayContaining(['Rex | keeper | person 9', 'Rex | lost | "7"', 'Mini | person id | Bo']),
  );
  expect(facts.filter((fact) => fact.startsWith('person 9'))).toEqual(['person 9 | id | "9"']);
  expect(report.warnings.join('\n')).toMatch(
    /pet.lost names a table or column that is not there.*\n.*pet.keeper, such as "9"/,
  );
});

test('views, indexes and large blobs are left out by name; small blobs, big numbers and odd names are kept', async () => {
  const { facts, report } = await importScript(`
    CREATE TABLE "my ""files""" (uuid BLOB PRIMARY KEY, "__proto__" TEXT, body BLOB, size INT, twice AS (size - 1));
    INSERT INTO "my ""files""" VALUES (x'0aff', 'a', zeroblob(99), 9007199254740995);
    CREATE VIEW recent AS SELECT 1; CREATE VIRTUAL TABLE words USING fts5(text); CREATE TABLE spare (a);`);
  expect(facts.map((fact) => fact.split(' | ').slice(1).join(' '))).toEqual([
    'proto "a"',
    'size "9007199254740995"',
    'twice "9007199254740994"',
    'type my "files"',
    'uuid "0aff"',
  ]);
  expect(report.warnings).toEqual([
    'shop.db: views and virtual tables were left out: recent, words.',
    'shop.db: binary cells of my "files" were left out: body.',
    'shop.db: the table spare has no rows.',
  ]);
});

test("rows that are only in the write-ahead log are read, and the user's folder is left as it was", async () => {
  const path = join(temporaryFolder(), 'live.db');
  const database = new sqlite.Database(path);
  database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; ${people}`);
  const files = { 'live.db': readFileSync(path), 'live.db-wal': readFileSync(`${path}-wal`) };
  database.close();

  for (const given of [files, { 'live.db': readFileSync(path) }]) {
    const { folder } = writeFiles(given);
    const { states, report } = await importPaths([folder]);
    expect([states('Bo | id | "2"'), report.warnings]).toEqual([true, []]);
    expect(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]))).toEqual(
      given,
    );
  }
});

test('a packed database is read, and two with a table of one name keep their rows and keys apart', async () => {
  const script = (name: string) =>
    `CREATE TABLE person (id INT PRIMARY KEY, name, pal REFERENCES person); INSERT INTO person VALUES (1, '${name}', 1);`;
  const { facts } = await importFiles({
    'a.db.gz': gzipSync(databaseOf(script('Ada'))),
    'b.db': databaseOf(script('Bo')),
  });
  expect(facts.filter((fact) => /pal|type/.test(fact))).toEqual([
    'Ada | pal | Ada',
    'Ada | type | person',
    'Bo | pal | Bo',
    'Bo | type | person 2',
  ]);
});

test('a database that is cut off, or in UTF-16, is refused with the cause', async () => {
  const bytes = databaseOf(people);
  await expect(importFiles({ 'a.db': bytes.subarray(0, -9) })).rejects.toThrow(/^a.db: the database is cut off/);
  await expect(importFiles({ 'a.db': bytes.subarray(0, 512) })).rejects.toThrow(
    /^a.db: SQLite cannot read it: .*malformed/,
  );
  bytes.writeUInt32BE(2, 56);
  await expect(importFiles({ 'a.db': bytes })).rejects.toThrow(/UTF-16/);
});
