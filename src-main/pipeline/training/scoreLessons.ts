import type { HeldBackScores } from '../../api/learning.js';
import { hasNode } from '../chains/nodeSets.js';
import { poolEvidence, rankReadings } from '../chains/rankReadings.js';
import { answerDescriber, orderAnswers } from '../answer/orderAnswers.js';
import { Grader } from '../feedback/Grader.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import { routeQuestion } from '../routeQuestion.js';
import { schemaOf } from '../schema/Schema.js';
import { Tracer } from '../Tracer.js';
import type { Lesson } from './prepareLesson.js';

export const mostScored = 400;

function mean(values: number[]): number | null {
  return values.length === 0 ? null : values.reduce((sum, value) => sum + value, 0) / values.length;
}

async function scoreLesson(
  { label, question }: Lesson,
  context: PipelineContext,
): Promise<{ hit: boolean; f1: number }> {
  const ranked = await rankReadings(question, context, new Tracer());
  const pools = poolEvidence(ranked.candidates);
  const best = pools[0]?.best;
  if (!best) return { hit: false, f1: 0 };
  const { graph } = ranked.walker;
  const grader = await Grader.of(label, context.source, graph);
  if (label.verdict === 'wrong' || grader.answers.length === 0) {
    const repeated = grader.followsChain(best.walk) || grader.overlap(best.walk) > 0.9;
    const hit = repeated === (label.verdict === 'right');
    return { hit, f1: Number(hit) };
  }
  const describe = answerDescriber(graph, schemaOf(context.source), ranked.walker, pools);
  const [first] = orderAnswers(graph, best.walk.level.nodes, 1, modelsOf(context).answerOrder, describe);
  return { hit: hasNode(grader.answers, first!), f1: grader.overlap(best.walk) };
}

/** How the context's models do on these labels by themselves, with no correction applied. */
export async function scoreLessons(
  all: Lesson[],
  context: PipelineContext,
  onProgress: (done: number, total: number) => void,
): Promise<HeldBackScores> {
  const lessons = all.slice(-mostScored);
  const answers: { hit: boolean; f1: number }[] = [];
  const routes: number[] = [];
  for (const [index, lesson] of lessons.entries()) {
    onProgress(index, lessons.length);
    const { route, deeperThan } = await routeQuestion(lesson.label.question, 'auto', context);
    if (lesson.complex !== null) routes.push(Number((route === 'complex') === lesson.complex));
    if (lesson.ranker)
      answers.push(await scoreLesson({ ...lesson, question: { ...lesson.question, deeperThan } }, context));
  }
  return {
    hits1: mean(answers.map(({ hit }) => Number(hit))),
    f1: mean(answers.map(({ f1 }) => f1)),
    routeAccuracy: mean(routes),
  };
}
