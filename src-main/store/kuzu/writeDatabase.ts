import { rm, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { flushPath } from '../../runtime/writeFileAtomic.js';
import { aliasSeparator, type GraphTables } from '../GraphTables.js';
import { CsvWriter } from './CsvWriter.js';
import { databaseFile, KuzuDatabase } from './KuzuDatabase.js';

const schema = [
  `CREATE NODE TABLE Node(number INT64 PRIMARY KEY, id STRING, name STRING, aliases STRING, description STRING, kind UINT8)`,
  `CREATE NODE TABLE Relation(number INT64 PRIMARY KEY, id STRING, name STRING, aliases STRING, triples INT64, bookkeeping UINT8, searched UINT8)`,
  `CREATE NODE TABLE SourceFile(number INT64 PRIMARY KEY, name STRING, format STRING, triples INT64, addedAt STRING)`,
  `CREATE REL TABLE Fact(FROM Node TO Node, relation UINT32, file UINT16)`,
];

const tableWriters = {
  Node({ nodes }: GraphTables, csv: CsvWriter): void {
    for (let node = 0; node < nodes.kinds.length; node++) {
      csv.number(node);
      csv.cell(nodes.ids, node);
      csv.cell(nodes.names, node);
      csv.cell(nodes.aliases, node);
      csv.cell(nodes.descriptions, node);
      csv.number(nodes.kinds[node]!);
      csv.endRow();
    }
  },
  Relation({ relations }: GraphTables, csv: CsvWriter): void {
    relations.forEach(({ id, name, aliases, triples, bookkeeping, searched }, number) => {
      csv.number(number);
      for (const text of [id, name, aliases.join(aliasSeparator)]) csv.text(text);
      for (const value of [triples, bookkeeping, searched]) csv.number(Number(value));
      csv.endRow();
    });
  },
  SourceFile({ files }: GraphTables, csv: CsvWriter): void {
    files.forEach(({ name, format, triples, addedAt }, number) => {
      csv.number(number);
      csv.text(name);
      csv.text(format);
      csv.number(triples);
      csv.text(addedAt);
      csv.endRow();
    });
  },
  Fact({ triples: { heads, relations, tails, files } }: GraphTables, csv: CsvWriter): void {
    for (let triple = 0; triple < heads.length; triple++) {
      csv.number(heads[triple]!);
      csv.number(tails[triple]!);
      csv.number(relations[triple]!);
      csv.number(files[triple]!);
      csv.endRow();
    }
  },
};

type TableName = keyof typeof tableWriters;

/** Makes the Kùzu database. `meanwhile` runs on this thread while Kùzu copies on its own. */
export async function writeDatabase(
  folder: string,
  tables: GraphTables,
  meanwhile: () => Promise<void>,
): Promise<void> {
  const csvFile = (table: TableName): string => join(folder, `${table}.csv`);
  const tableNames = Object.keys(tableWriters) as TableName[];
  let csvBytes = 0;
  for (const table of tableNames) {
    CsvWriter.write(csvFile(table), (csv) => tableWriters[table](tables, csv));
    csvBytes += (await stat(csvFile(table))).size;
  }
  const copy = (table: TableName): string =>
    `COPY ${table} FROM ${pathLiteral(csvFile(table))} (HEADER=false, AUTO_DETECT=false, PARALLEL=${table === 'Fact'})`;

  const database = await KuzuDatabase.open(folder, {
    readOnly: false,
    bufferPoolBytes: bufferPoolFor(tables),
    largestBytes: csvBytes * 32,
  });
  try {
    const copying = database.run([
      ...schema,
      // One thread keeps the rows in order, so that a node's offset in Kùzu is its number. Quoted newlines need it too.
      'CALL threads=1',
      copy('Node'),
      copy('Relation'),
      copy('SourceFile'),
      `CALL threads=${Math.min(database.threads, mostCopyThreads)}`,
      copy('Fact'),
      'CHECKPOINT',
    ]);
    const outcomes = await Promise.allSettled([copying, nextTurn().then(meanwhile)]);
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    await checkCopy(database, tables);
  } finally {
    await database.close();
  }
  await Promise.all(tableNames.map((table) => rm(csvFile(table))));
  await flushPath(databaseFile(folder), 'file');
}

/** Each thread holds buffers of its own, so more of them need a larger pool. */
const mostCopyThreads = 4;

/** Edges spill to disk beyond the pool, but the index of nodes and the text of a group of them must fit. */
function bufferPoolFor({ nodes, triples }: GraphTables): number {
  const textBytes = [nodes.ids, nodes.names, nodes.aliases, nodes.descriptions].reduce(
    (sum, { offsets }) => sum + offsets[nodes.kinds.length]!,
    0,
  );
  const nodesPerGroup = 2 ** 17;
  const groupBytes = textBytes * Math.min(1, (4 * nodesPerGroup) / Math.max(1, nodes.kinds.length));
  return (
    Number(process.env.POOL) * 2 ** 20 ||
    256 * 2 ** 20 + 48 * nodes.kinds.length + 24 * triples.heads.length + 4 * groupBytes
  );
}

/** Kùzu reads a path as a glob pattern, within a string literal. */
function pathLiteral(path: string): string {
  const pattern = resolve(path).replaceAll(sep, '/').replace(/[[*?]/g, '[$&]');
  return `'${pattern.replace(/['\\]/g, '\\$&')}'`;
}

async function checkCopy(database: KuzuDatabase, { nodes }: GraphTables): Promise<void> {
  const [row] = await database.all<{ placed: number }>(
    'MATCH (n:Node) WHERE offset(id(n)) = n.number RETURN count(*) AS placed',
  );
  if (row?.placed !== nodes.kinds.length) {
    throw new Error(`Kùzu stored ${row?.placed} of ${nodes.kinds.length} nodes in their places.`);
  }
}
