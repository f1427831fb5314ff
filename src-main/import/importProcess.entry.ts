import type { Progress } from '../api/common.js';
import type { ImportPreview, ImportSources, PreviewRequest } from '../api/importing.js';
import type { RpcContext } from '../runtime/Rpc.js';
import { serveParent } from '../runtime/serveParent.js';
import { checkDiskSpace, estimateDiskBytes } from './checkDiskSpace.js';
import { previewImport } from './previewImport.js';
import { readGraphTables, type ReadReport } from './readGraphTables.js';

export interface ImportJob {
  sources: ImportSources;
  strict: boolean;
  /** Exists and is empty. */
  stagingFolder: string;
  /** The stored graph to add the files to. */
  baseFolder: string | null;
}

const methods = {
  preview: (sources: PreviewRequest): Promise<ImportPreview> => previewImport(sources),

  async run(
    { sources, strict, stagingFolder, baseFolder }: ImportJob,
    context: RpcContext<Progress>,
  ): Promise<ReadReport> {
    const onProgress = (progress: Progress): void => context.emit(progress);
    // Loaded here, so that a preview does not wait for Kùzu.
    const [{ readTables }, { writeGraph }] = await Promise.all([
      import('../store/readTables.js'),
      import('../store/writeGraph.js'),
    ]);
    if (baseFolder !== null) onProgress({ phase: 'Opening the graph', done: 0, total: null, unit: 'triples' });
    const { tables, report } = await readGraphTables(sources, {
      strict,
      base: baseFolder === null ? undefined : await readTables(baseFolder),
      onProgress,
    });
    await checkDiskSpace(stagingFolder, estimateDiskBytes(tables));
    await writeGraph(stagingFolder, tables, onProgress);
    return report;
  },
};

export type ImportMethods = typeof methods;
serveParent(methods);
