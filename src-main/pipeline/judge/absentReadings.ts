import { relationOf, type Step, stepOf } from '../../graph/Graph.js';
import { stemOf } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { sensesOf } from '../../text/wordnet/sensesOf.js';
import { synsetOf } from '../../text/wordnet/wordNet.js';
import type { Hop, Reading } from '../chains/Reading.js';
import type { Candidate } from '../chains/searchReadings.js';
import type { Walker } from '../chains/Walker.js';
import type { Question } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';

const smallSchema = 30;
const relationsPerWord = 5;
const mostRelations = 24;

/** The stems of a word, its synonyms, the words derived from it and what it is a kind of. */
const relatedStems = memoize(10_000, (word: string): string[] => {
  const lemmas = sensesOf(word)
    .slice(0, 3)
    .flatMap(({ synset }) => {
      const { lemmas, pointers } = synsetOf(synset);
      return [
        ...lemmas,
        ...pointers
          .filter(({ symbol }) => symbol === '+' || symbol === '@')
          .flatMap(({ target }) => synsetOf(target).lemmas.slice(0, 2)),
      ];
    });
  return [...new Set([...word.split(' '), ...lemmas].map((lemma) => stemOf(lemma.toLowerCase())))];
});

function suggestedRelations(question: Question, schema: Schema): number[] {
  const { relations } = schema;
  const searched = (relation: number): boolean => relations[relation]!.searched;
  if (relations.length <= smallSchema) return [...relations.keys()].filter(searched);
  const commonest = (stem: string): number[] =>
    schema
      .withStem(stem)
      .filter(searched)
      .sort((first, second) => relations[second]!.triples - relations[first]!.triples)
      .slice(0, 3);
  const suggested = question.words.flatMap((word) =>
    relatedStems(word.text).flatMap(commonest).slice(0, relationsPerWord),
  );
  return [...new Set(suggested)].slice(0, mostRelations);
}

function stepsAfter(candidates: Candidate[], { topic }: Reading, hops: Hop[]): Set<Step> {
  const continues = ({ reading }: Candidate): boolean =>
    reading.topic === topic &&
    reading.hops.length === hops.length + 1 &&
    hops.every((hop, index) => reading.hops[index] === hop);
  return new Set(candidates.filter(continues).flatMap(({ reading }) => reading.hops.at(-1)!.link.steps));
}

/**
 * Readings that use a relation which the graph has, but not at that point of the best reading:
 * in place of all of it, in place of its last hop, or after it. When one of them fits far better, the fact is missing.
 */
export function absentReadings(
  walker: Walker,
  schema: Schema,
  question: Question,
  best: Reading,
  searched: Candidate[],
): Reading[] {
  const suggested = suggestedRelations(question, schema);
  const nowhere = new Uint32Array();
  return [...new Set([0, best.hops.length - 1, best.hops.length])].flatMap((length) => {
    const before = best.hops.slice(0, length);
    const present = stepsAfter(searched, best, before);
    const kept =
      length === best.hops.length ? best : { ...best, branches: [], measure: null, spread: 0, thinning: 0, widest: 1 };
    // Further on, the other direction of a relation that is there tells nothing: the search has weighed it.
    const presentRelations = new Set([...present].map(relationOf));
    return suggested
      .flatMap((relation) => [stepOf(relation, false), stepOf(relation, true)])
      .filter((step) => !present.has(step) && (length === 0 || !presentRelations.has(relationOf(step))))
      .map((step): Reading => ({
        ...kept,
        hops: [...before, walker.hop(best.topic, 'chain', before, [step], nowhere)],
        size: 1,
        repeats: null,
      }));
  });
}
