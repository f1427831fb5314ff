import type { Describe } from '../../learning/features.js';
import type { BinaryExample } from '../../learning/logistic.js';
import { accountedBy, idleFeatures } from '../account/accountFor.js';
import { type Case, judgeFeatures } from '../account/judgeFeatures.js';
import type { Reading } from '../score/readings.js';
import type { Question } from '../words/Question.js';

/** Keeps the numbers, and lets go of the search that they came from. */
function recorded(describe: Describe): Describe {
  const pairs: [number, number][] = [];
  describe({ hasLocal: false, add: (id, value) => pairs.push([id, value]) });
  return (sink) => {
    for (const [id, value] of pairs) sink.add(id, value);
  };
}

/** A word matters if the right reading has a use for it. */
export function idleExamples(right: Reading, question: Question, weight = 1): BinaryExample[] {
  const accounted = accountedBy(right, question);
  return question.content
    .filter(({ kind }) => kind !== 'asking')
    .map((word) => ({
      describe: recorded((sink) => idleFeatures.describe({ question, word }, sink)),
      positive: (word.bit & accounted) !== 0,
      weight,
    }));
}

export function judgeExample(one: Case, positive: boolean, weight = 1): BinaryExample {
  return { describe: recorded((sink) => judgeFeatures.describe(one, sink)), positive, weight };
}
