import type { SourceFile } from '../../api/graphs.js';
import type { Relation } from '../../graph/Graph.js';
import { aliasSeparator, type GraphTables, type StringColumn } from '../GraphTables.js';
import { joinStringColumns, stringColumnOf } from '../stringColumn.js';
import type { KuzuDatabase } from './KuzuDatabase.js';
import { damagedDatabaseError, openDatabase } from './openDatabase.js';

// Kùzu holds a whole result in memory, so large tables come in batches.
const nodesPerBatch = 50_000;
const inBatch = 'n.number >= $start AND n.number < $stop';

/** Kùzu stores an empty string from CSV as NULL. */
type Text = string | null;

/** Everything that `writeDatabase` stored. */
export async function readDatabase(folder: string): Promise<GraphTables> {
  const database = await openDatabase(folder);
  try {
    const nodes = await readNodes(database);
    const triples = await readTriples(database, nodes.kinds.length);
    return { nodes, triples, relations: await readRelations(database), files: await readFiles(database) };
  } catch (error) {
    throw damagedDatabaseError(folder, (error as Error).message);
  } finally {
    await database.close();
  }
}

async function countOf(database: KuzuDatabase, pattern: string): Promise<number> {
  const [row] = await database.all<{ total: number }>(`MATCH ${pattern} RETURN count(*) AS total`);
  return row!.total;
}

async function readNodes(database: KuzuDatabase): Promise<GraphTables['nodes']> {
  const kinds = new Uint8Array(await countOf(database, '(:Node)'));
  const parts = { id: [], name: [], aliases: [], description: [] } as Record<TextField, StringColumn[]>;
  type TextField = 'id' | 'name' | 'aliases' | 'description';
  for (let start = 0; start < kinds.length; start += nodesPerBatch) {
    const rows = await database.all<Record<TextField, Text> & { number: number; kind: number }>(
      `MATCH (n:Node) WHERE ${inBatch}
       RETURN n.number AS number, n.id AS id, n.name AS name, n.aliases AS aliases, n.description AS description, n.kind AS kind`,
      { start, stop: start + nodesPerBatch },
    );
    rows.sort((a, b) => a.number - b.number);
    for (const row of rows) kinds[row.number] = row.kind;
    for (const field of Object.keys(parts) as TextField[]) {
      parts[field].push(stringColumnOf(rows.map((row) => row[field] ?? '')));
    }
  }
  return {
    ids: joinStringColumns(parts.id),
    names: joinStringColumns(parts.name),
    aliases: joinStringColumns(parts.aliases),
    descriptions: joinStringColumns(parts.description),
    kinds,
  };
}

async function readTriples(database: KuzuDatabase, nodeCount: number): Promise<GraphTables['triples']> {
  const total = await countOf(database, '(:Node)-[:Fact]->(:Node)');
  const heads = new Uint32Array(total);
  const relations = new Uint32Array(total);
  const tails = new Uint32Array(total);
  const files = new Uint16Array(total);
  let triple = 0;
  for (let start = 0; start < nodeCount; start += nodesPerBatch) {
    await database.each<{ head: number; relation: number; tail: number; file: number }>(
      `MATCH (n:Node)-[f:Fact]->(other:Node) WHERE ${inBatch}
       RETURN n.number AS head, f.relation AS relation, offset(id(other)) AS tail, f.file AS file`,
      { start, stop: start + nodesPerBatch },
      (row) => {
        heads[triple] = row.head;
        relations[triple] = row.relation;
        tails[triple] = nodeCount - 1 - row.tail;
        files[triple++] = row.file;
      },
    );
  }
  return { heads, relations, tails, files };
}

async function readRelations(database: KuzuDatabase): Promise<Relation[]> {
  type Row = Record<'id' | 'name' | 'aliases', Text> & Record<'triples' | 'bookkeeping' | 'searched', number>;
  const rows = await database.all<{ r: Row }>('MATCH (r:Relation) RETURN r ORDER BY r.number');
  return rows.map(({ r }) => ({
    id: r.id ?? '',
    name: r.name ?? '',
    aliases: r.aliases?.split(aliasSeparator) ?? [],
    triples: r.triples,
    bookkeeping: r.bookkeeping === 1,
    searched: r.searched === 1,
  }));
}

async function readFiles(database: KuzuDatabase): Promise<SourceFile[]> {
  type Row = Record<'name' | 'format' | 'addedAt', Text> & { triples: number };
  const rows = await database.all<{ f: Row }>('MATCH (f:SourceFile) RETURN f ORDER BY f.number');
  return rows.map(({ f }) => ({
    name: f.name ?? '',
    format: f.format ?? '',
    triples: f.triples,
    addedAt: f.addedAt ?? '',
  }));
}
