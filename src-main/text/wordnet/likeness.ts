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

const sameRoot = sameStem.map((value) => value * 0.92);

function compare(asked: Meaning, named: Meaning): Float32Array | null {
  if (asked.stem === named.stem) return sameStem;
  const gloss = overlap(asked.gloss, named.gloss, 'sum');
  const spelling = spelledAlike(asked, named) ? 1 : 0;
  const narrower = overlap(asked.above, named.family);
  const broader = overlap(asked.family, named.above);
  if (gloss < 0.035 && spelling + narrower + broader === 0) return null;
  const family = overlap(asked.family, named.family) ** 0.7;
  // "Director" and "directed" have one root, though a stemmer leaves them apart.
  if (spelling && (family > 0.3 || gloss > 0.3)) return sameRoot;
  return Float32Array.of(
    0,
    spelling,
    overlap(asked.own, named.own) ** 0.5,
    family,
    narrower,
    broader,
    overlap(asked.above, named.above) ** 2,
    mentions(named, asked),
    mentions(asked, named),
    Math.max(0, Math.min(1, (Math.sqrt(gloss) - 0.15) * 1.7)),
  );
}

export interface Likeness {
  /** One value from 0 to 1 for each of `likenessKinds`, or null when the words have nothing in common. */
  values: Float32Array | null;
  /** A fixed blend of them, for the places that need one number before any weights exist. */
  closeness: number;
}

export const unlike: Likeness = { values: null, closeness: 0 };
const blend = [1, 0.7, 0.9, 0.9, 0.7, 0.6, 0, 0.35, 0.35, 0.55];

/** Compares a word of a question with the words of a graph. */
export const likenessTo = memoize(1000, (asked: Meaning) =>
  memoize(2000, (named: Meaning): Likeness => {
    const values = compare(asked, named);
    return values
      ? { values, closeness: values.reduce((best, value, kind) => Math.max(best, value * blend[kind]!), 0) }
      : unlike;
  }),
);

/** One word leads the other's definition, and the definitions agree besides: a birthplace is where someone was born. */
export function definesOneAnother(values: Float32Array): boolean {
  const of = (kind: (typeof likenessKinds)[number]): number => values[likenessKinds.indexOf(kind)]!;
  return Math.max(of('defines'), of('defined')) >= 0.9 && of('gloss') >= 0.35;
}

/** The first word means the second, or a kind of it. */
export function isKindOf(values: Float32Array): boolean {
  return (['synonym', 'narrower'] as const).some((kind) => values[likenessKinds.indexOf(kind)]! >= 0.25);
}
