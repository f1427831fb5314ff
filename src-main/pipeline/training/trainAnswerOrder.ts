import { seededRandom, shuffled } from '../../graph/seededRandom.js';
import { AdaGrad, type LearningRates } from '../../learning/AdaGrad.js';
import type { Describe } from '../../learning/features.js';
import { softmax } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { answerDescriber } from '../answer/orderAnswers.js';
import { hasNode, sampleNodes } from '../chains/nodeSets.js';
import { poolEvidence } from '../chains/rankReadings.js';
import type { Study } from '../feedback/studyLabel.js';
import type { Schema } from '../schema/Schema.js';

/** The answers of one reading, of which a label names only some. */
export type OrderExample = { describe: Describe; right: boolean }[];

const epochs = 3;

export function orderExampleOf({ ranked, grader }: Study, schema: Schema): OrderExample | null {
  const pools = poolEvidence(ranked.candidates);
  const meant = pools.slice(0, 3).find(({ best }) => grader.overlap(best.walk) > 0.1);
  const nodes = Array.from(meant ? sampleNodes(meant.best.walk.level.nodes, 32) : []);
  const right = nodes.map((node) => hasNode(grader.answers, node));
  if (!meant || !right.includes(true) || !right.includes(false)) return null;
  const describe = answerDescriber(ranked.walker.graph, schema, ranked.walker, [
    meant,
    ...pools.filter((pool) => pool !== meant),
  ]);
  return nodes.map((node, index) => ({ describe: describe(node), right: right[index]! }));
}

/** Raises the chance that a right answer comes first, continuing from `start`, which is left as it is. */
export function trainAnswerOrder(start: Weights, examples: OrderExample[], rates: LearningRates): Weights {
  const learner = new AdaGrad(start.copy(), rates);
  const random = seededRandom(1);
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const answers of shuffled(examples, random)) {
      const scores = answers.map(({ describe }) => learner.weights.score(describe));
      const targets = softmax(scores.map((score, index) => (answers[index]!.right ? score : -Infinity)));
      for (const [index, chance] of softmax(scores).entries()) {
        learner.scale = targets[index]! - chance;
        answers[index]!.describe(learner);
      }
      learner.step();
    }
  }
  return learner.weights;
}
