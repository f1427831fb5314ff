import { isFunctionWord, isPastForm, prepositions, stemOf } from '../text/english.js';
import { wordsOf } from '../text/tokenize.js';
import { isNameLike } from '../text/wordnet/sensesOf.js';
import { cross, type Describe, type Feature, feature, featureScale, Scope, scopeOf } from './features.js';
import type { BinaryExample } from './logistic.js';

export interface RouteExample {
  question: string;
  complex: boolean;
  weight: number;
}

/** There is one classifier for each value that the setting δ can take. */
export const hopThresholds = [1, 2, 3];

const threshold = featureScale('simpleMaxHops', 4);
const relatives = new Set(['that', 'whose', 'who', 'which', 'where']);

function countFeatures(words: string[]): Feature[] {
  const count = (test: (word: string) => boolean): number => words.slice(1).filter(test).length;
  const counts = {
    content: count((word) => word !== '@' && !isFunctionWord(word)),
    owners: count((word) => word === 'of' || word === 's'),
    clauses: count((word) => relatives.has(word)),
    verbs: count(isPastForm),
    joints: count((word) => prepositions.has(word) || relatives.has(word) || word === 's'),
    articles: count((word) => word === 'the'),
  };
  // "At least n" for each n, so that more of a thing never has to be learnt afresh.
  return Object.entries(counts).flatMap(([name, total]) =>
    Array.from({ length: Math.min(total, 10) }, (_, index) => feature(`route:${name}>${index}`)),
  );
}

/** The question alone, as words, pairs of words and counts of its joints. Names are blanked: they say nothing of depth. */
export function routeFeatures(question: string): Feature[] {
  const words = wordsOf(question)
    .map((word) => (isNameLike(word) ? '@' : word))
    .filter((word, index, all) => word !== '@' || all[index - 1] !== '@');
  const stems = words.map(stemOf);
  const grams = new Set([...stems, ...['^', ...stems].map((stem, index) => `${stem} ${stems[index] ?? '$'}`)]);
  return [...countFeatures(words), ...Array.from(grams, (gram) => feature(`route:${gram}`, Scope.lexical))];
}

export function describeRoute(features: Feature[], simpleMaxHops: number): Describe {
  const at = threshold(simpleMaxHops);
  return (sink) => {
    sink.add(at, 1);
    for (const id of features) sink.add(cross(at, id), scopeOf(id) === Scope.general ? 0.7 : 0.5);
  };
}

/** Weighs the examples so that simple and complex questions count equally. */
export function balanced(examples: RouteExample[]): RouteExample[] {
  const total = (complex: boolean): number =>
    examples.reduce((sum, example) => sum + (example.complex === complex ? example.weight : 0), 0);
  const [simple, complex] = [total(false), total(true)];
  if (simple === 0 || complex === 0) return examples;
  const scale = (own: number): number => Math.min(5, (simple + complex) / (2 * own));
  return examples.map((example) => ({
    ...example,
    weight: example.weight * scale(example.complex ? complex : simple),
  }));
}

export function routeExamplesOf(
  examples: RouteExample[],
  simpleMaxHops: number,
  featuresOf = routeFeatures,
): BinaryExample[] {
  return balanced(examples).map(({ question, complex, weight }) => ({
    describe: describeRoute(featuresOf(question), simpleMaxHops),
    positive: complex,
    weight,
  }));
}
