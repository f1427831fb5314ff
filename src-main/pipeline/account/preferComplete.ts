import type { Weights } from '../../learning/Weights.js';
import type { Pool } from '../score/pools.js';
import type { Scorer } from '../score/Scorer.js';
import { covers } from '../words/Span.js';
import { accountFor } from './accountFor.js';

/** A less likely one is wrong more often than right, and is only offered. */
const leastChance = 0.18;
/** The readings that are left get this power of the chance that was taken from the others, since the ranker may have been right. */
const inherited = 0.5;

/**
 * Where the likeliest reading passes over a number, an operator or a word of the schema, the readings that pass over
 * none. Null if it passes over none, or if no other is worth a thought.
 */
export function preferComplete(pools: Pool[], scorer: Scorer, idle: Weights): Pool[] | null {
  const isComplete = ({ best }: Pool): boolean =>
    accountFor(best, scorer, idle).unclaimed.every(
      ({ word, weight }) =>
        weight < 0.5 ||
        !(scorer.isKnown(word) || word.kind === 'number' || scorer.question.cues.some((cue) => covers(cue, word.at))),
    );
  if (scorer.lexicon.crowded || isComplete(pools[0]!)) return null;
  const complete = pools.filter((pool) => pool.chance >= leastChance && !pool.best.outcome?.empty && isComplete(pool));
  const total = complete.reduce((sum, { chance }) => sum + chance, 0);
  return total > 0 ? complete.map((pool) => ({ ...pool, chance: pool.chance / total ** inherited })) : null;
}
