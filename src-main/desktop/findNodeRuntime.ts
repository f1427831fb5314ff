import { app } from 'electron';
import { join } from 'node:path';

/** `FRAG_NODE`, else the copy that a packaged app carries, else the Node that ran npm, else the one on the path. */
export function findNodeRuntime(): string {
  if (process.env.FRAG_NODE) return process.env.FRAG_NODE;
  if (app.isPackaged) return join(process.resourcesPath, 'node', process.platform === 'win32' ? 'node.exe' : 'node');
  return process.env.npm_node_execpath ?? 'node';
}
