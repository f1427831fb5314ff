import { readFileSync } from 'node:fs';
import { resourcePath } from '../runtime/packagePaths.js';
import { baseForms } from './english.js';
import { memoize } from './memoize.js';

export const dimensions = 96;

/** A line of words, then one signed byte for each dimension of each. `npm run train:words` writes it. */
export const wordVectorsPath = resourcePath('models', 'words.bin');

const readTable = memoize(1, (path: string) => {
  const bytes = readFileSync(path);
  const end = bytes.indexOf('\n');
  const words = bytes.toString('latin1', 0, end).split(' ');
  return {
    rows: new Map(words.map((word, row) => [word, row])),
    numbers: new Int8Array(bytes.buffer, bytes.byteOffset + end + 1, words.length * dimensions),
  };
});

/** A unit vector for a common word in any inflection; null for any other. */
export const vectorOf = memoize(20_000, (word: string): Float32Array | null => {
  const { rows, numbers } = readTable(wordVectorsPath);
  const forms = [...baseForms(word, 'noun'), ...baseForms(word, 'verb'), ...baseForms(word, 'adjective')];
  const row = rows.get(forms.find((form) => rows.has(form)) ?? '');
  if (row === undefined) return null;
  const vector = Float32Array.from(numbers.subarray(row * dimensions, (row + 1) * dimensions));
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
});

/** The cosine of two words' vectors, which ties words that no dictionary entry does, such as "fly" and "airline". */
export function similarity(first: Float32Array | null, second: Float32Array | null): number {
  if (!first || !second) return 0;
  let sum = 0;
  for (let at = 0; at < dimensions; at++) sum += first[at]! * second[at]!;
  return sum;
}
