import type { Describe } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { judgeFeatures as is } from './judgeFeatures.js';

const mostWronglyDeclined = 0.02;

/**
 * A judge trained to be right most often would guess where no word names the relation, since benchmarks reward a guess.
 * A person is better served by "not in this graph", so the built-in judge leans that way. Labels can lean it back.
 */
export function cautious(missing: Weights): Weights {
  const weights = missing.copy();
  weights.move(is.baseless, 2.4);
  weights.move(is.bias, -0.6);
  return weights;
}

/** Lowers the judge's readiness to decline until it passes nearly all of these questions, which do have an answer. */
export function restrained(missing: Weights, intact: Describe[]): Weights {
  const odds = intact.map((describe) => missing.score(describe)).sort((first, second) => second - first);
  const excess = odds[Math.floor(odds.length * mostWronglyDeclined)] ?? 0;
  const weights = missing.copy();
  if (excess > 0) weights.move(is.bias, -excess - 0.01);
  return weights;
}
