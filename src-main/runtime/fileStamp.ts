import { statSync } from 'node:fs';

/**
 * Changes whenever the file does; empty when there is none. Synchronous, because one `stat` takes microseconds and
 * a trip through the thread pool takes far longer.
 */
export function fileStamp(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '';
  } catch {
    return 'unreadable';
  }
}
