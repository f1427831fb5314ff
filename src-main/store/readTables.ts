import { isInverse, relationOf } from '../graph/Graph.js';
import type { GraphTables, StringColumn } from './GraphTables.js';
import { readDatabase } from './kuzu/readDatabase.js';
import { snapshotOf } from './snapshot/SharedGraph.js';
import type { Snapshot } from './snapshot/Snapshot.js';
import { SnapshotFile } from './snapshot/SnapshotFile.js';
import type { Strings } from './stringColumn.js';

/** Reads back what `writeGraph` stored, from the snapshot when it is intact, as that is far quicker. Blocks its thread. */
export async function readTables(folder: string): Promise<GraphTables> {
  const file = await SnapshotFile.open(folder);
  try {
    if (file !== null && (await file.isIntact())) {
      return tablesOfSnapshot(
        snapshotOf({ ...file.header, data: { descriptor: file.descriptor, start: file.dataStart } }),
      );
    }
  } finally {
    await file?.close();
  }
  return readDatabase(folder);
}

function tablesOfSnapshot({ contents, columns }: Snapshot): GraphTables {
  const nodeCount = columns.kinds.length;
  const whole = ({ bytes, offsets }: Strings): StringColumn => ({
    bytes: bytes.subarray(0, bytes.length),
    offsets: bytes.length === 0 ? new Uint32Array(nodeCount + 1) : offsets.subarray(0, offsets.length),
  });
  return {
    nodes: {
      ids: whole(columns.ids),
      names: whole(columns.names),
      aliases: whole(columns.aliases),
      descriptions: whole(columns.descriptions),
      kinds: columns.kinds.subarray(0, nodeCount),
    },
    relations: contents.relations,
    triples: forwardEdges({ contents, columns }),
    files: contents.files,
  };
}

function forwardEdges({ contents, columns }: Snapshot): GraphTables['triples'] {
  const heads = new Uint32Array(contents.triples);
  const relations = new Uint32Array(contents.triples);
  const tails = new Uint32Array(contents.triples);
  const files = new Uint16Array(contents.triples);
  for (let node = 0, edge = 0, triple = 0; node < columns.kinds.length; node++) {
    for (const end = columns.offsets.at(node + 1)!; edge < end; edge++) {
      const step = columns.steps.at(edge)!;
      if (isInverse(step)) continue;
      heads[triple] = node;
      relations[triple] = relationOf(step);
      tails[triple] = columns.targets.at(edge)!;
      files[triple++] = columns.edgeFiles.at(edge) ?? 0;
    }
  }
  return { heads, relations, tails, files };
}
