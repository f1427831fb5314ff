import type { Progress } from '../api/common.js';
import type { ImportReport, ImportRequest } from '../api/importing.js';
import type { GraphLibrary } from '../store/GraphLibrary.js';

export interface ImportOptions {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Marks the graph as the one that ships with the app. */
  sample?: boolean;
}

/** A child process writes the graph into a staging folder, which the library then commits or removes. */
export async function importFiles(
  library: GraphLibrary,
  { graph, mode, strict, ...sources }: ImportRequest,
  { signal, onProgress, sample }: ImportOptions,
): Promise<ImportReport> {
  const start = performance.now();
  const { importInChild } = await import('../import/importInChild.js');
  const report = await library.importGraph(graph, { mode, sample }, (stagingFolder, baseFolder) =>
    importInChild({ sources, strict, stagingFolder, baseFolder }, { signal, onProgress }),
  );
  return { graph, ...report, seconds: (performance.now() - start) / 1000 };
}
