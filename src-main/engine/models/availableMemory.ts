import { freemem, totalmem } from 'node:os';

/** The bytes that a model could take without pushing other programs out. */
export function availableMemory(): number {
  // macOS counts its file cache as used, and lets Metal take about two thirds of all memory.
  if (process.platform === 'darwin') return Math.floor((totalmem() * 2) / 3);
  return Math.min(freemem(), process.constrainedMemory() || Infinity);
}
