import type { Feature } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { ReadingScorer } from '../chains/ReadingScorer.js';
import { familiarity } from '../chains/wordFeatures.js';
import type { Lesson } from './prepareLesson.js';

const fullFamiliarity = 1.2;

/**
 * Notes how often each word of the labels went with each relation. The ranker stops learning a word once it
 * picks the right chain, which can be long before the judge believes that the word names that relation.
 */
export function withFamiliarWords(ranker: Weights, lessons: Lesson[]): Weights {
  const uses = new Map<Feature, number>();
  const pairs = new Map<Feature, { word: Feature; count: number }>();
  for (const { label, question, ranker: example } of lessons) {
    if (!example || label.source !== 'person' || label.verdict !== 'right') continue;
    const scorer = new ReadingScorer(question, ranker);
    const fitting = example.readings
      .filter((_, index) => example.rewards[index]! > 0.5)
      .map((reading) => scorer.score(reading));
    const meant = fitting.sort((first, second) => second.score - first.score)[0]?.reading;
    for (const word of new Map(question.words.map((one) => [one.identity, one])).values()) {
      uses.set(word.identity, (uses.get(word.identity) ?? 0) + 1);
      for (const pair of new Set(meant?.hops.map((hop) => familiarity(word, hop)))) {
        pairs.set(pair, { word: word.identity, count: (pairs.get(pair)?.count ?? 0) + 1 });
      }
    }
  }
  for (const [pair, { word, count }] of pairs) {
    const share = count / uses.get(word)!;
    if (share > 0.5) ranker.move(pair, fullFamiliarity * share * share * (count > 1 ? 1 : 0.7));
  }
  return ranker;
}
