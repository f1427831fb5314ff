import { type Prompt, turnsOf } from '../TextGenerator.js';

// Cautious: English takes about four bytes a token, but names take fewer. The JSON's keys stand in for the template.
const bytesPerToken = 3;

/** A prompt's tokens, for a model whose tokenizer is not at hand. */
export function estimateSize(prompt: Prompt): number {
  return Math.ceil(Buffer.byteLength(JSON.stringify(turnsOf(prompt))) / bytesPerToken);
}
