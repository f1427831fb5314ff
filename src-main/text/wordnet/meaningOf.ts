import { isFunctionWord, isPastForm, stemOf } from '../english.js';
import { hashText } from '../hashText.js';
import { memoize } from '../memoize.js';
import { wordsOf } from '../tokenize.js';
import { commonness, sensesOf, type WeightedSense } from './sensesOf.js';
import { type SynsetId, synsetOf } from './wordNet.js';

/** Keys in rising order, so that two vectors meet in one pass. */
export interface SparseVector {
  keys: Int32Array;
  values: Float32Array;
}

export interface Meaning {
  word: string;
  stem: string;
  stemHash: number;
  /** The word's own synsets. */
  own: SparseVector;
  /** Those, and the synsets of the words derived from it: "direct" for "director". */
  family: SparseVector;
  /** What the family are kinds of. */
  above: SparseVector;
  /** The stems in its definitions, of unit length. */
  gloss: SparseVector;
}

type Use = 'noun' | 'verb';

const familyPointers = new Set(['+', '\\', '=', '<', '$', '&']);
const upwardPointers = new Set(['@', '@i']);
const mostSenses = 8;

function raise(weights: Map<number, number>, key: number, weight: number): boolean {
  if (weight <= (weights.get(key) ?? 0)) return false;
  weights.set(key, weight);
  return true;
}

function toVector(weights: Map<number, number>, scale = 1): SparseVector {
  const keys = new Int32Array([...weights.keys()]).sort();
  const values = new Float32Array(keys.length);
  for (let index = 0; index < keys.length; index++) values[index] = weights.get(keys[index]!)! * scale;
  return { keys, values };
}

function climb(above: Map<number, number>, synset: SynsetId, weight: number, levels: number): void {
  if (levels === 0) return;
  for (const { symbol, target } of synsetOf(synset).pointers) {
    if (upwardPointers.has(symbol) && raise(above, target, weight)) climb(above, target, weight * 0.7, levels - 1);
  }
}

const definitionTerms = memoize(20_000, (synset: SynsetId): [hash: number, weight: number][] => {
  const { lemmas, definition } = synsetOf(synset);
  const words = new Set(wordsOf(`${lemmas.join(' ')} ${definition}`));
  return [...words]
    .filter((word) => word.length > 2 && !isFunctionWord(word))
    .map((word) => [hashText(stemOf(word)), Math.max(0.15, 1.15 - commonness(word))]);
});

function glossOf(family: Map<number, number>, above: Map<number, number>): SparseVector {
  const terms = new Map<number, number>();
  const add = (synset: SynsetId, weight: number): void => {
    for (const [hash, rarity] of definitionTerms(synset)) terms.set(hash, (terms.get(hash) ?? 0) + weight * rarity);
  };
  for (const [synset, weight] of family) if (weight > 0.3) add(synset, weight * weight);
  for (const [synset, weight] of above) if (weight > 0.72) add(synset, weight * 0.4);
  for (const [hash, weight] of terms) terms.set(hash, Math.sqrt(weight));
  return toVector(terms, 1 / (Math.hypot(...terms.values()) || 1));
}

/** The likeliest senses of a word, given its part in the sentence. That part is a guess, so the others only fade. */
function sensesAs(word: string, usedAs: Use): WeightedSense[] {
  const senses = sensesOf(word)
    .map((sense) => ({
      ...sense,
      weight: sense.weight * ((sense.partOfSpeech === 'verb') === (usedAs === 'verb') ? 1 : 0.5),
    }))
    .sort((first, second) => second.weight - first.weight)
    .slice(0, mostSenses);
  return senses.map((sense) => ({ ...sense, weight: sense.weight / senses[0]!.weight }));
}

function readMeaning(word: string, usedAs: Use): Meaning {
  const own = new Map<number, number>();
  const family = new Map<number, number>();
  const above = new Map<number, number>();
  for (const { synset, weight, lemma } of sensesAs(word, usedAs)) {
    raise(own, synset, weight);
    raise(family, synset, weight);
    const { lemmas, pointers } = synsetOf(synset);
    for (const pointer of pointers) {
      if (!familyPointers.has(pointer.symbol)) continue;
      const ofThisWord = pointer.lemma < 0 || lemmas[pointer.lemma]?.toLowerCase() === lemma;
      raise(family, pointer.target, weight * (ofThisWord && pointer.symbol !== '&' ? 0.9 : 0.55));
    }
  }
  for (const [synset, weight] of family) climb(above, synset, weight, own.has(synset) ? 4 : 1);
  // That two words are both kinds of person, or of act, says little.
  for (const [synset, weight] of above) above.set(synset, weight / Math.max(1, (synsetOf(synset).kinds / 12) ** 0.7));
  const stem = word.split(' ').map(stemOf).join(' ');
  return {
    word,
    stem,
    stemHash: hashText(stem),
    own: toVector(own),
    family: toVector(family),
    above: toVector(above),
    gloss: glossOf(family, above),
  };
}

const meanings = {
  noun: memoize(5000, (word: string) => readMeaning(word, 'noun')),
  verb: memoize(5000, (word: string) => readMeaning(word, 'verb')),
};

export function meaningOf(word: string, usedAs: Use = isPastForm(word) ? 'verb' : 'noun'): Meaning {
  return meanings[usedAs](word);
}

const noKinds = toVector(new Map());

/** What a name is a kind or an instance of: "French" is a language, "Paris" a city. */
export function kindsOfName(name: string): SparseVector {
  const nouns = sensesOf(name).filter((sense) => sense.partOfSpeech === 'noun');
  if (nouns.length === 0) return noKinds;
  const above = new Map<number, number>();
  for (const { synset, weight } of nouns.slice(0, 3)) climb(above, synset, weight, 6);
  for (const [synset, weight] of above) above.set(synset, Math.sqrt(weight));
  return toVector(above);
}
