import type { Weights } from '../../learning/Weights.js';
import { softmax } from '../../learning/logistic.js';
import type { Hearing } from '../rerank/hearEncoder.js';
import { rerankFeatures } from '../rerank/rerankFeatures.js';

/** A choice among heard readings, as numbers alone. */
export type Choice = { prior: number; features: [number, number][]; right: boolean }[];

/** Null where there is nothing to choose between. */
export function choiceOf(hearings: Hearing[], isRight: (hearing: Hearing) => boolean): Choice | null {
  const choice = hearings.map((hearing) => {
    const features: [number, number][] = [];
    rerankFeatures.describe(hearing, { hasLocal: false, add: (id, value) => features.push([id, value]) });
    return { prior: Math.log(hearing.pool.chance + 1e-4), features, right: isRight(hearing) };
  });
  return choice.some(({ right }) => right) && choice.some(({ right }) => !right) ? choice : null;
}

const steps = 300;
const rate = 0.3;
/** The pull back to the start is worth this many choices, so that a few labels move the head only a little. */
const inertia = 15;

/** Raises the chance of the right readings by gradient ascent. `start` is left as it is. */
export function fitReranker(start: Weights, choices: Choice[]): Weights {
  const weights = start.copy();
  for (let step = 0; step < steps; step++) {
    const slopes = new Map<number, number>();
    for (const choice of choices) {
      const scores = choice.map(({ prior, features }) =>
        features.reduce((sum, [id, value]) => sum + weights.get(id) * value, prior),
      );
      const [chances, wanted] = [
        softmax(scores),
        softmax(scores.map((score, at) => (choice[at]!.right ? score : -Infinity))),
      ];
      for (const [at, { features }] of choice.entries())
        for (const [id, value] of features)
          slopes.set(id, (slopes.get(id) ?? 0) + (wanted[at]! - chances[at]!) * value);
    }
    for (const [id, slope] of slopes)
      weights.move(id, (rate * (slope - inertia * (weights.get(id) - start.get(id)))) / (choices.length + inertia));
  }
  return weights;
}
