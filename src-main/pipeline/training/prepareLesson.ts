import type { Label } from '../../api/learning.js';
import { stepsOf } from '../chains/Move.js';
import { linkLabel, questionOf, studyLabel } from '../feedback/studyLabel.js';
import type { PipelineContext } from '../PipelineContext.js';
import type { Question } from '../question/Question.js';
import { schemaOf } from '../schema/Schema.js';
import { type OrderExample, orderExampleOf } from './trainAnswerOrder.js';
import { type RankerExample, rankerExampleOf } from './trainRanker.js';

/** What one label can teach each model. */
export interface Lesson {
  label: Label;
  question: Question;
  ranker: RankerExample | null;
  order: OrderExample | null;
  hops: number | null;
  complex: boolean | null;
  weight: number;
  useful: boolean;
}

const modelLabelWeight = 0.3;
const keptReadings = 50;

export async function prepareLesson(label: Label, context: PipelineContext): Promise<Lesson> {
  const weight = label.source === 'person' ? 1 : modelLabelWeight;
  const question = await questionOf(label, await linkLabel(label, context), context);
  const judged = question.topics.length > 0 && (label.answers?.length || label.chain?.length);
  const study = judged ? await studyLabel(label, question, context) : null;
  const ranker = study && rankerExampleOf(study, label.verdict, weight, keptReadings);
  const order = study && label.verdict === 'right' ? orderExampleOf(study, schemaOf(context.source)) : null;

  // Without a stated route or length, the best reading that reaches the answers gives one, as in the paper.
  const meant = ranker?.readings.find((_, index) => ranker.rewards[index]! > 0.9);
  const walked =
    label.verdict === 'right' ? (label.chain?.length ?? (meant && stepsOf(meant.moves).length)) : undefined;
  const hops = label.hops ?? walked ?? null;
  const complex = label.route ? label.route === 'complex' : hops ? hops > context.settings.simpleMaxHops : null;
  const useful = ranker !== null || complex !== null || (!label.answers?.length && !label.chain);
  return { label, question, ranker, order, hops, complex, weight, useful };
}
