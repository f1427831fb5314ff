import { seededRandom, shuffled } from '../../graph/seededRandom.js';
import { AdaGrad, type LearningRates } from '../../learning/AdaGrad.js';
import { softmax } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import type { Reading } from '../chains/Reading.js';
import { ReadingScorer } from '../chains/ReadingScorer.js';
import type { Study } from '../feedback/studyLabel.js';
import type { Question } from '../question/Question.js';

export interface RankerExample {
  question: Question;
  readings: Reading[];
  /** By reading: how acceptable it is, from 0 to 1. */
  rewards: number[];
  weight: number;
  /** The label gave the chain itself. */
  exact: boolean;
}

export interface RankerTraining {
  rates: LearningRates;
  epochs: number;
  /** Called between examples. It may throw to stop the training. */
  onProgress?: (done: number, total: number) => void;
}

const labelNoise = 0.001;
const leastGradient = 0.005;

/** The readings worth training on: the best scored, every short one, and the best of those that the label favours. */
export function rankerExampleOf(
  { ranked, grader, grades }: Study,
  verdict: 'right' | 'wrong',
  weight: number,
  size: number,
): RankerExample | null {
  if (!grades.some((grade) => grade > 0)) return null;
  const rewards = grades.map((grade) => (verdict === 'right' ? grade ** 3 : Number(grade < 0.9)));
  let favoured = 0;
  let short = 0;
  const kept = [...ranked.candidates.keys()].filter(
    (index) =>
      index < size ||
      (grades[index]! > 0.6 && favoured++ < 8) ||
      (ranked.candidates[index]!.reading.hops.length === 1 && short++ < size / 3),
  );
  return {
    question: ranked.scorer.question,
    readings: kept.map((index) => ranked.candidates[index]!.reading),
    rewards: kept.map((index) => rewards[index]!),
    weight,
    exact: grader.chain !== null,
  };
}

/** Raises the summed chance of each example's acceptable readings, continuing from `start`, which is left as it is. */
export function trainRanker(start: Weights, examples: RankerExample[], training: RankerTraining): Weights {
  const learner = new AdaGrad(start.copy(), training.rates);
  const random = seededRandom(1);
  let done = 0;
  for (let epoch = 0; epoch < training.epochs; epoch++) {
    for (const { question, readings, rewards, weight, exact } of shuffled(examples, random)) {
      training.onProgress?.(done++, training.epochs * examples.length);
      if (!rewards.some((reward) => reward > 0)) continue;
      const scorer = new ReadingScorer(question, learner.weights);
      const scored = readings.map((reading) => scorer.score(reading));
      const chances = softmax(scored.map(({ score }) => score));
      const targets = softmax(scored.map(({ score }, index) => score + Math.log(rewards[index]!)));
      // A label that only far-fetched readings fit is more likely wrong, or beyond this graph, than a lesson.
      const fit = chances.reduce((sum, chance, index) => sum + chance * rewards[index]!, 0);
      const trust = exact ? 1 : fit / (fit + labelNoise);
      const errors = scored.map((_, index) => targets[index]! - chances[index]!);
      const kept = errors.map((error) => (Math.abs(error) < leastGradient ? 0 : error));
      // What is kept must still sum to zero, or the features that all readings share would drift without end.
      const rise = kept.reduce((sum, error) => sum + Math.max(0, error), 0);
      const fall = kept.reduce((sum, error) => sum + Math.max(0, -error), 0);
      if (rise === 0 || fall === 0) continue;
      for (const [index, error] of kept.entries()) {
        if (error === 0) continue;
        learner.scale = (error > 0 ? error : (error * rise) / fall) * weight * trust;
        scorer.describe(learner, scored[index]!);
      }
      learner.step();
    }
  }
  return learner.weights;
}
