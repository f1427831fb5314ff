import { readdir, rm } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { basename, join, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { FragError } from '../../api/FragError.js';
import { flushPath } from '../../runtime/writeFileAtomic.js';
import type { GraphTables } from '../GraphTables.js';
import { databaseFile, KuzuDatabase, type KuzuOptions } from './KuzuDatabase.js';
import { tableFile, schema, type TableName, tableNames, writeTables } from './writeTables.js';

/** Each thread holds a group's buffers of its own, so more would need a larger pool. */
const copyThreads = Math.min(availableParallelism(), 4);
/** Kùzu stores, and copies, nodes and their edges in groups of this many nodes. */
const nodesPerGroup = 2 ** 17;

/** Makes the Kùzu database. `meanwhile` runs on this thread while Kùzu copies on its own. */
export async function writeDatabase(
  folder: string,
  tables: GraphTables,
  meanwhile: () => Promise<void>,
  bufferPoolBytes: number = bufferPoolFor(tables),
): Promise<void> {
  const options = { readOnly: false, bufferPoolBytes, largestBytes: writeTables(folder, tables) * 32 };
  let other: Promise<void> | undefined;
  for (;;) {
    try {
      await copyTables(folder, tables, options, () => (other ??= meanwhile()));
      break;
    } catch (error) {
      if (!/buffer pool is full/i.test((error as Error).message)) throw error;
      options.bufferPoolBytes = largerPool(options.bufferPoolBytes);
      await removeDatabase(folder);
    }
  }
  await Promise.all(tableNames.map((table) => rm(tableFile(folder, table))));
  await flushPath(databaseFile(folder), 'file');
}

async function copyTables(
  folder: string,
  tables: GraphTables,
  options: KuzuOptions,
  meanwhile: () => Promise<void>,
): Promise<void> {
  const database = await KuzuDatabase.open(folder, options);
  const copy = (table: TableName): string => `COPY ${table} FROM ${pathLiteral(tableFile(database.folder, table))}`;
  try {
    const copying = database.run([
      ...schema,
      // One thread keeps the rows in order, so that a node's offset in Kùzu gives its number.
      'CALL threads=1',
      copy('Node'),
      copy('Relation'),
      copy('SourceFile'),
      `CALL threads=${copyThreads}`,
      copy('Fact'),
      'CHECKPOINT',
    ]);
    const outcomes = await Promise.allSettled([nextTurn().then(meanwhile), copying]);
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    await checkCopy(database, tables);
  } finally {
    await database.close();
  }
}

/** Edges spill to disk beyond the pool. The index of nodes must fit, and so must a group's text or its edges. */
function bufferPoolFor({ nodes, triples }: GraphTables): number {
  const nodeCount = nodes.kinds.length;
  let groupText = 0;
  for (let start = 0; start < nodeCount; start += nodesPerGroup) {
    const end = Math.min(nodeCount, start + nodesPerGroup);
    const columns = [nodes.ids, nodes.names, nodes.aliases, nodes.descriptions];
    groupText = Math.max(
      groupText,
      columns.reduce((sum, { offsets }) => sum + offsets[end]! - offsets[start]!, 0),
    );
  }
  const groupEdges = Math.max(
    edgesOfFullestGroup(triples.heads, nodeCount),
    edgesOfFullestGroup(triples.tails, nodeCount),
  );
  return 64 * 2 ** 20 * (1 + copyThreads) + 32 * nodeCount + Math.max(6 * groupText, 64 * groupEdges);
}

function edgesOfFullestGroup(ends: Uint32Array, nodeCount: number): number {
  const counts = new Uint32Array(Math.floor(nodeCount / nodesPerGroup) + 1);
  for (let triple = 0; triple < ends.length; triple++) counts[Math.floor(ends[triple]! / nodesPerGroup)]!++;
  return Math.max(...counts);
}

function largerPool(bytes: number): number {
  const most = totalmem() * 0.75;
  if (bytes < most) return Math.min(bytes * 3, most);
  throw new FragError('storage', 'This graph needs more memory than this machine has. Import a part of it.');
}

/** With its log and its spilled pages. */
async function removeDatabase(folder: string): Promise<void> {
  const files = (await readdir(folder)).filter((file) => file.startsWith(basename(databaseFile(folder))));
  await Promise.all(files.map((file) => rm(join(folder, file))));
}

/** Kùzu reads a path as a glob pattern, within a string literal. */
function pathLiteral(path: string): string {
  const pattern = path.replaceAll(sep, '/').replace(/[[*?]/g, '[$&]');
  return `'${pattern.replace(/['\\]/g, '\\$&')}'`;
}

async function checkCopy(database: KuzuDatabase, { nodes }: GraphTables): Promise<void> {
  const [row] = await database.all<{ placed: number }>(
    'MATCH (n:Node) WHERE offset(id(n)) + n.number = $last RETURN count(*) AS placed',
    { last: nodes.kinds.length - 1 },
  );
  if (row?.placed !== nodes.kinds.length) {
    throw new Error(`Kùzu stored ${row?.placed} of ${nodes.kinds.length} nodes in their places.`);
  }
}
