import { distance } from 'fastest-levenshtein';
import { memoize } from '../memoize.js';
import type { Meaning, SparseVector } from './meaningOf.js';

/** The ways in which two words can be alike. The ranker learns what each is worth. */
export const likenessKinds = [
  'stem',
  'spelling',
  'synonym',
  'family',
  'narrower',
  'broader',
  'sibling',
  'defines',
  'defined',
  'gloss',
] as const;

/** The greatest product of weights on a key that both have, or the sum of those products. */
export function overlap(first: SparseVector, second: SparseVector, combine: 'max' | 'sum' = 'max'): number {
  const { keys } = first;
  const otherKeys = second.keys;
  let result = 0;
  for (let index = 0, other = 0; index < keys.length && other < otherKeys.length;) {
    if (keys[index]! < otherKeys[other]!) index++;
    else if (keys[index]! > otherKeys[other]!) other++;
    else {
      const product = first.values[index++]! * second.values[other++]!;
      result = combine === 'sum' ? result + product : Math.max(result, product);
    }
  }
  return result;
}

function mentions(defined: Meaning, word: Meaning): number {
  const index = defined.gloss.keys.indexOf(word.stemHash);
  return index < 0 ? 0 : Math.min(1, defined.gloss.values[index]! * 5);
}

function spelledAlike(first: Meaning, second: Meaning): boolean {
  const [short, long] = first.stem.length < second.stem.length ? [first, second] : [second, first];
  if (short.stem.length < 3) return false;
  if (long.stem.startsWith(short.stem))
    return short.stem.length > 3 || long.stem.length < 6 || short.own.keys.length === 0;
  if (short.stem.length > 3 && long.stem.endsWith(short.stem)) return true;
  // Only a word that the dictionary lacks can be a typo.
  const unknown = first.own.keys.length === 0 || second.own.keys.length === 0;
  return unknown && short.word.length > 4 && distance(first.word, second.word) <= (short.word.length > 6 ? 2 : 1);
}

const sameStem = Float32Array.from(likenessKinds, (kind) => (kind === 'stem' ? 1 : 0));

function compare(asked: Meaning, named: Meaning): Float32Array | null {
  if (asked.stem === named.stem) return sameStem;
  const gloss = overlap(asked.gloss, named.gloss, 'sum');
  const spelling = spelledAlike(asked, named) ? 1 : 0;
  const narrower = overlap(asked.above, named.family);
  const broader = overlap(asked.family, named.above);
  if (gloss < 0.035 && spelling + narrower + broader === 0) return null;
  return Float32Array.of(
    0,
    spelling,
    overlap(asked.own, named.own),
    overlap(asked.family, named.family),
    narrower,
    broader,
    overlap(asked.above, named.above) ** 2,
    mentions(named, asked),
    mentions(asked, named),
    Math.max(0, Math.min(1, (Math.sqrt(gloss) - 0.15) * 1.7)),
  );
}

const blend = [1, 0.7, 0.9, 0.9, 0.7, 0.6, 0, 0.4, 0.4, 0.5];
const comparisonsWith = memoize(1000, (asked: Meaning) => memoize(2000, (named: Meaning) => compare(asked, named)));

/** One value from 0 to 1 for each of `likenessKinds`, or null when the words have nothing in common. */
export function likeness(asked: Meaning, named: Meaning): Float32Array | null {
  return comparisonsWith(asked)(named);
}

/** A fixed blend, for the places that need one number before any weights exist. */
export function closeness(values: Float32Array | null): number {
  if (!values) return 0;
  let best = 0;
  for (let kind = 0; kind < values.length; kind++) best = Math.max(best, values[kind]! * blend[kind]!);
  return best;
}
