import { join } from 'node:path';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';

/** Generated files stay here between runs. */
export const benchFolder = join(packageRoot, '.cache', 'bench');

export function peerScript(name: string): string {
  return join(packageRoot, 'test', 'bench', 'peers', name);
}

/** One that has igraph: Debian's own, with its `python3-igraph`, unless told. */
export const python = process.env.FRAG_PYTHON ?? '/usr/bin/python3';

export function metaQaFile(name: string): string {
  if (!process.env.FRAG_DATA) throw new Error('Set FRAG_DATA to the folder of public data, which holds qa/metaqa.');
  return join(process.env.FRAG_DATA, 'qa', 'metaqa', name);
}
