import { seededRandom, shuffled } from '../graph/seededRandom.js';
import { AdaGrad, type LearningRates } from './AdaGrad.js';
import type { Describe } from './features.js';
import type { Weights } from './Weights.js';

export interface BinaryExample {
  describe: Describe;
  positive: boolean;
  weight: number;
}

export function sigmoid(logit: number): number {
  return 1 / (1 + Math.exp(-logit));
}

export function logitOf(chance: number): number {
  const bounded = Math.min(1 - 1e-4, Math.max(1e-4, chance));
  return Math.log(bounded / (1 - bounded));
}

export function softmax(scores: readonly number[]): number[] {
  const greatest = scores.reduce((most, score) => Math.max(most, score), -Infinity);
  const powers = scores.map((score) => Math.exp(score - greatest));
  const sum = powers.reduce((total, power) => total + power, 0);
  return powers.map((power) => power / sum);
}

/** Logistic regression, continuing from `start`, which is left as it is. */
export function trainLogistic(
  start: Weights,
  examples: BinaryExample[],
  rates: LearningRates,
  epochs: number,
): Weights {
  const learner = new AdaGrad(start.copy(), rates);
  const random = seededRandom(1);
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const { describe, positive, weight } of shuffled(examples, random)) {
      learner.scale = weight * (Number(positive) - sigmoid(learner.weights.score(describe)));
      describe(learner);
      learner.step();
    }
  }
  return learner.weights;
}
