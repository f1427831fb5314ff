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
  /** The reading had no job for it, so it is paired with the answer's hop, which only several labels can bear out. */
  isIdle: boolean;
}

/** Cues count too: "largest" goes with `area`. */
export function usesIn({ draft, answer }: Reading, { words, content }: Question): Use[] {
  const parts = draft.parts.flatMap(({ proposal: { word, hop, trigger, test } }) =>
    test?.kind === 'thing' && !word ? [] : [{ word: word ?? words[trigger.to - 1]!, hop }],
  );
  const tied = [...parts, ...liveEchoes(draft)];
  return content
    .filter(({ kind }) => kind !== 'name' && kind !== 'number')
    .map((word) => {
      const hops = tied.filter((one) => one.word === word).map(({ hop }) => hop);
      const isIdle = hops.length === 0 && !word.inSchema && /^(noun|verb)$/.test(word.kind);
      const pairs = (isIdle ? [answer.hop] : hops).map((hop) => familiarity(word, hop));
      return { word: word.identity, pairs: [...new Set(pairs)], isIdle };
    });
}

const leastIdleUses = 4;

/** Notes the hops that a word has mostly stood for, so that neither the parser nor the judge takes them for guesses. */
export function withFamiliarWords(weights: Weights, uses: Use[]): Weights {
  const seen = new Map<Feature, number>();
  const counts = new Map<Feature, { word: Feature; count: number; isIdle: boolean }>();
  for (const { word, pairs, isIdle } of uses) {
    seen.set(word, (seen.get(word) ?? 0) + 1);
    for (const pair of pairs) {
      const known = counts.get(pair) ?? { count: 0, isIdle };
      counts.set(pair, { word, count: known.count + 1, isIdle: isIdle && known.isIdle });
    }
  }
  for (const [pair, { word, count, isIdle }] of counts) {
    const share = count / seen.get(word)!;
    if (isIdle ? share > 0.8 && count >= leastIdleUses : share > 0.4)
      weights.move(pair, Math.min(1, 0.5 + count * 0.2) * Math.sqrt(share));
  }
  return weights;
}
