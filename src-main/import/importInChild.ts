import type { Progress } from '../api/common.js';
import type { ImportPreview, PreviewRequest } from '../api/importing.js';
import type { Remote } from '../runtime/Remote.js';
import { startChild } from '../runtime/startChild.js';
import type { ImportJob, ImportMethods } from './importProcess.entry.js';
import type { ReadReport } from './readGraphTables.js';

/** Imports into a staging folder. Once this settles, in any way, nothing writes there any more. */
export function importInChild(
  job: ImportJob,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (progress: Progress) => void } = {},
): Promise<ReadReport> {
  return withChild('The import', (child) => child.call('run', job, { signal, onEvent: onProgress }));
}

export function previewInChild(sources: PreviewRequest, signal?: AbortSignal): Promise<ImportPreview> {
  return withChild('The preview', (child) => child.call('preview', sources, { signal }));
}

async function withChild<Result>(
  title: string,
  work: (child: Remote<ImportMethods>) => Promise<Result>,
): Promise<Result> {
  const child = startChild<ImportMethods>('import/importProcess', { title });
  try {
    return await work(child);
  } finally {
    await child.stop();
  }
}
