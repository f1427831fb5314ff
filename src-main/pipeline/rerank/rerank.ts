import { logitOf, sigmoid, softmax } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { type Judgement, neverSure } from '../account/judge.js';
import { Clue } from '../score/Clue.js';
import type { Pool } from '../score/pools.js';
import type { Hearing } from './hearEncoder.js';
import { rerankFeatures, secondOpinionFeatures } from './rerankFeatures.js';

export const mostHeard = 6;

/** The hearings, likeliest first, each with its pool's new chance. Together they keep the chance that they had. */
export function rerank(hearings: Hearing[], weights: Weights): Hearing[] {
  const total = hearings.reduce((sum, { pool }) => sum + pool.chance, 0);
  const chances = softmax(
    hearings.map((one) => Math.log(one.pool.chance + 1e-4) + new Clue(rerankFeatures, one, weights).score),
  );
  return hearings
    .map((one, at) => ({ ...one, pool: { ...one.pool, chance: chances[at]! * total } }))
    .sort((first, second) => second.pool.chance - first.pool.chance);
}

export function opinionOf(
  { confidence }: Judgement,
  [hearing]: Hearing[],
  before: Pool[],
): { hearing: Hearing; odds: number; agrees: boolean } {
  return { hearing: hearing!, odds: logitOf(confidence), agrees: hearing!.pool.best === before[0]!.best };
}

export function withSecondOpinion(
  judgement: Judgement,
  hearings: Hearing[],
  before: Pool[],
  weights: Weights,
): Judgement {
  const opinion = opinionOf(judgement, hearings, before);
  const confidence = sigmoid(opinion.odds + new Clue(secondOpinionFeatures, opinion, weights).score);
  return neverSure({ ...judgement, confidence: Math.min(confidence, judgement.ceiling) });
}
