import type { HeldBackScores } from '../../api/learning.js';
import type { BinaryExample } from '../../learning/logistic.js';
import { caseOf, judge, mustDecline } from '../account/judge.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import { hearEncoder } from '../rerank/hearEncoder.js';
import { mostHeard } from '../rerank/rerank.js';
import { routeQuestion } from '../routeQuestion.js';
import { poolReadings } from '../score/pools.js';
import type { OnProgress } from './adapt.js';
import { type Choice, choiceOf } from './fitReranker.js';
import { judgeExample } from './judgeExamples.js';
import type { Lesson } from './Lesson.js';

const mostScored = 400;
/** A label may list only some of the answers. */
const nearEnough = 0.3;

function mean(values: number[]): number | null {
  return values.length === 0 ? null : values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** How the context's models do on these labels by themselves, with no correction applied, and what the judge and the reranker can learn from that. */
export async function scoreLessons(
  all: Lesson[],
  context: PipelineContext,
  onProgress: OnProgress,
): Promise<{ scores: HeldBackScores; cases: BinaryExample[]; choices: Choice[] }> {
  const lessons = all.slice(-mostScored);
  const { parserFor, idle, judge: judging } = modelsOf(context);
  const grades: number[] = [];
  const routes: number[] = [];
  const cases: BinaryExample[] = [];
  const choices: Choice[] = [];
  for (const [index, { label, read, complex, weight }] of lessons.entries()) {
    onProgress(index, lessons.length);
    if (complex !== null)
      routes.push(+(((await routeQuestion(label.question, 'auto', context)).route === 'complex') === complex));
    if (!read.target) continue;
    const understanding = read.understand(parserFor(read.linked.lexicon));
    const pools = poolReadings(
      await understanding.score(understanding.propose(context.settings.default.beamWidth).drafts),
    );
    const best = pools[0]?.best;
    const follows = !label.chain || label.answers?.length || (best && read.target.faults(best) === 0);
    const grade = best?.outcome && follows ? read.target.grade(best.result!, best) : 0;
    const one = best && caseOf(pools, understanding.scorer, idle);
    const given = one && !mustDecline(judge(one, judging), context.settings.default) ? grade : 0;
    grades.push(label.verdict === 'wrong' ? +(given < 0.9) : given);
    if (one && label.verdict === 'right') cases.push(judgeExample(one, grade >= nearEnough, weight));
    if (!context.neural.ranker || pools.length < 2 || label.verdict !== 'right') continue;
    const hearings = await hearEncoder(read.linked.question, pools.slice(0, mostHeard), context.source, context.neural);
    const choice = choiceOf(
      hearings,
      ({ pool }) => !!pool.best.outcome && read.target!.grade(pool.best.result!, pool.best) > 0.9,
    );
    if (choice) choices.push(choice);
  }
  return {
    scores: {
      hits1: mean(grades.map((grade) => +(grade >= nearEnough))),
      f1: mean(grades),
      routeAccuracy: mean(routes),
    },
    cases,
    choices,
  };
}
