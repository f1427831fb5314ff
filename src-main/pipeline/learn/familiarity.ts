import type { Feature } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { liveEchoes } from '../propose/Draft.js';
import type { Reading } from '../score/readings.js';
import { familiarity } from '../score/wordFeatures.js';
import type { Question } from '../words/Question.js';

/** A word of a labelled question, and the hops that its right reading has it stand for. */
export interface Use {
  word: Feature;
  pairs: Feature[];
}

/** Cues count too: "largest" goes with `area`. */
export function usesIn({ draft }: Reading, { words, content }: Question): Use[] {
  const parts = draft.parts.flatMap(({ proposal: { word, hop, trigger, test } }) =>
    test?.kind === 'thing' && !word ? [] : [{ word: word ?? words[trigger.to - 1]!, hop }],
  );
  const tied = [...parts, ...liveEchoes(draft)];
  return content
    .filter(({ kind }) => kind !== 'name' && kind !== 'number')
    .map((word) => ({
      word: word.identity,
      pairs: [...new Set(tied.filter((one) => one.word === word).map(({ hop }) => familiarity(word, hop)))],
    }));
}

/** Notes the hops that a word has mostly stood for, so that neither the parser nor the judge takes them for guesses. */
export function withFamiliarWords(weights: Weights, uses: Use[]): Weights {
  const seen = new Map<Feature, number>();
  const counts = new Map<Feature, { word: Feature; count: number }>();
  for (const { word, pairs } of uses) {
    seen.set(word, (seen.get(word) ?? 0) + 1);
    for (const pair of pairs) counts.set(pair, { word, count: (counts.get(pair)?.count ?? 0) + 1 });
  }
  for (const [pair, { word, count }] of counts) {
    const share = count / seen.get(word)!;
    if (share > 0.4) weights.move(pair, Math.min(1, 0.5 + count * 0.2) * Math.sqrt(share));
  }
  return weights;
}
