import type { GraphLibrary } from './GraphLibrary.js';
import type { KuzuDatabase } from './kuzu/KuzuDatabase.js';
import { openDatabase } from './kuzu/openDatabase.js';
import { queryEdges } from './kuzu/queryEdges.js';
import { queryRows } from './kuzu/queryRows.js';
import type { KuzuQueries } from './KuzuSource.js';
import { type StoredGraph, withSwitches } from './StoredGraph.js';
import type { LocalSource } from './LocalSource.js';
import { sharedSource } from './sharedSource.js';
import { readSnapshot } from './snapshot/readSnapshot.js';
import type { SharedGraph } from './snapshot/SharedGraph.js';

/** A graph as it was when opened. Replacing or deleting it meanwhile does not disturb it. */
export interface OpenGraph extends KuzuQueries {
  stored: StoredGraph;
  inMemory: boolean;
  /** For worker threads, which give it to `sharedSource`. */
  shared: SharedGraph;
  source: LocalSource;
  /** Call it once no thread uses the graph. */
  close(): Promise<void>;
}

/** Checks the snapshot, repairs it if need be, and loads it if it fits the budget. Not for a worker, which may be ended. */
export function openGraph(
  library: GraphLibrary,
  graph: StoredGraph,
  options: { memoryBudgetBytes: number },
): Promise<OpenGraph> {
  return library.readData(graph, async (folder, stored) => {
    const { file, memory } = await readSnapshot(folder, async (file) => {
      if (stored.snapshotBytes > options.memoryBudgetBytes)
        return (await file.isIntact()) ? { file, memory: null } : null;
      const memory = await file.load();
      return memory && { file, memory };
    });
    const { contents, sections } = file.header;
    const shared: SharedGraph = {
      contents: { ...contents, relations: withSwitches(contents.relations, stored) },
      sections,
      data: memory ?? { descriptor: file.descriptor, start: file.dataStart },
      folder,
    };
    const database = memory
      ? null
      : await openDatabase(folder).catch(async (error: unknown) => {
          await file.close();
          throw error;
        });
    if (database === null) await file.close();

    const opened = (): KuzuDatabase => {
      if (database === null) throw new Error('A graph in memory is searched on its snapshot.');
      return database;
    };
    const kuzu: KuzuQueries = {
      queryEdges: async (query) => queryEdges(opened(), sections.kinds.length, query),
      queryRows: async (query) => queryRows(opened(), query),
    };
    return {
      stored,
      inMemory: database === null,
      shared,
      ...kuzu,
      source: sharedSource(shared, kuzu),
      async close(): Promise<void> {
        await database?.close();
        await file.close();
      },
    };
  });
}
