import { freemem, totalmem } from 'node:os';
import type { ModelKind } from '../../api/models.js';

// The runtime, the tokenizer, and a batch's activations.
const onnxOverheadBytes = 200 * 2 ** 20;
// A context of 4,096 tokens and llama.cpp's buffers, for a model of 8 billion weights or fewer.
const ggufOverheadBytes = 900 * 2 ** 20;

/** The machine's memory, or a container's share of it. */
export function totalMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** The bytes that a model could take without pushing other programs out. */
export function availableMemory(): number {
  // macOS counts its file cache as used, and lets Metal take about two thirds of all memory.
  if (process.platform === 'darwin') return Math.floor((totalmem() * 2) / 3);
  return Math.min(freemem(), totalMemory());
}

/** What a model takes when loaded, from the size of its file alone. */
export function estimateMemory(kind: ModelKind, bytes: number): number {
  // ONNX Runtime holds the weights twice while it packs them.
  return kind === 'gguf' ? bytes + ggufOverheadBytes : 2 * bytes + onnxOverheadBytes;
}
