import type { LearningRates } from '../../learning/AdaGrad.js';
import type { AdaptedModel } from '../../learning/AdaptedModel.js';
import { trainEncoderHead } from '../../learning/encoderHead.js';
import { hopThresholds, type RouteExample, routeExamplesOf } from '../../learning/hopClassifier.js';
import { type BinaryExample, trainLogistic } from '../../learning/logistic.js';
import type { StoredWeights, Weights } from '../../learning/Weights.js';
import { rankReadings } from '../chains/rankReadings.js';
import { aliasesOf } from '../feedback/aliasesOf.js';
import { Grader } from '../feedback/Grader.js';
import { restrained } from '../judge/leanings.js';
import { modelsOf, rankingOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import { shippedRouteExamples } from '../firstHead.js';
import { Tracer } from '../Tracer.js';
import { addJudgeExamples, type JudgeExamples } from './judgeExamples.js';
import { linkerExamples } from './linkerExamples.js';
import type { Lesson } from './prepareLesson.js';
import { mostScored } from './scoreLessons.js';
import { trainAnswerOrder } from './trainAnswerOrder.js';
import { withFamiliarWords } from './withFamiliarWords.js';
import { trainRanker } from './trainRanker.js';

const rankerRates: LearningRates = { byScope: [0.15, 0.3, 0.4, 0.1], inertia: 0.3 };
const orderRates: LearningRates = { byScope: [0.3, 0, 0.8], inertia: 0.3 };
const classifierRates: LearningRates = { byScope: [0.15, 0.5, 0], inertia: 0.3 };
const linkerRates: LearningRates = { byScope: [0.05, 0, 0.8], inertia: 1 };
const judgeRates: LearningRates = { byScope: [0.15, 0.4, 0.4], inertia: 2 };
const mostLinked = 1000;

function layerOn(start: Weights, examples: BinaryExample[], rates: LearningRates, epochs: number): StoredWeights {
  return trainLogistic(start, examples, rates, epochs).store(start);
}

export function adaptRanking(
  lessons: Lesson[],
  context: PipelineContext,
  onProgress: (done: number, total: number) => void,
): Pick<AdaptedModel, 'ranker' | 'answerOrder'> {
  const examples = lessons.flatMap((lesson) => lesson.ranker ?? []);
  const orders = lessons.flatMap(({ order }) => (order ? [order] : []));
  const { ranker } = rankingOf(context);
  const { answerOrder } = modelsOf(context);
  const epochs = Math.max(2, Math.min(5, Math.round(4000 / (examples.length || 1))));
  return {
    ranker: withFamiliarWords(trainRanker(ranker, examples, { rates: rankerRates, epochs, onProgress }), lessons).store(
      ranker,
    ),
    answerOrder: trainAnswerOrder(answerOrder, orders, orderRates).store(answerOrder),
  };
}

/** The paper's fast adaptation of the hop classifier, and of the head on the chosen encoder. */
export async function adaptRouting(
  lessons: Lesson[],
  context: PipelineContext,
): Promise<Pick<AdaptedModel, 'classifier' | 'encoderHeads'>> {
  const { simpleMaxHops } = context.settings;
  const { classifier, base } = modelsOf(context);
  const examplesAt = (threshold: number): RouteExample[] =>
    lessons.flatMap(({ label, hops, complex, weight }) => {
      const deeper = threshold === simpleMaxHops ? complex : hops === null ? null : hops > threshold;
      return deeper === null ? [] : [{ question: label.question, complex: deeper, weight }];
    });
  const encoder = context.neural.classifierEncoder;
  const forHead = [
    ...shippedRouteExamples(base, simpleMaxHops).map((example) => ({ ...example, weight: 0.3 })),
    ...examplesAt(simpleMaxHops),
  ];
  return {
    classifier: layerOn(
      classifier,
      hopThresholds.flatMap((hops) => routeExamplesOf(examplesAt(hops), hops)),
      classifierRates,
      5,
    ),
    encoderHeads: encoder ? { [encoder.name]: await trainEncoderHead(encoder, forHead) } : {},
  };
}

export async function adaptLinker(
  lessons: Lesson[],
  context: PipelineContext,
): Promise<Pick<AdaptedModel, 'linker' | 'aliases'>> {
  const examples: BinaryExample[] = [];
  const vouched = lessons.filter(
    ({ label, question }) => label.source === 'person' && label.verdict === 'right' && question.topics[0]?.pinned,
  );
  for (const { question } of vouched.slice(-mostLinked)) {
    context.cancellation.throwIfAborted();
    examples.push(
      ...(await linkerExamples(
        question.text,
        question.topics.map(({ entity }) => entity.id),
        context.source,
        0.1,
      )),
    );
  }
  return { linker: layerOn(modelsOf(context).linker, examples, linkerRates, 2), aliases: aliasesOf(context.labels) };
}

/** Recalibrates confidence and declining, on labels that the context's ranker has not seen. */
export async function adaptJudge(
  heldBack: Lesson[],
  context: PipelineContext,
): Promise<Pick<AdaptedModel, 'confidence' | 'missing'>> {
  const examples: JudgeExamples = { confidence: [], missing: [] };
  for (const { label, question, ranker } of heldBack.slice(-mostScored)) {
    if (!ranker || label.verdict === 'wrong' || !label.answers?.length) continue;
    const ranked = await rankReadings(question, context, new Tracer());
    await addJudgeExamples(examples, ranked, await Grader.of(label, context.source, ranked.walker.graph), context);
  }
  const { confidence, missing } = rankingOf(context);
  const intact = examples.missing.filter(({ positive }) => !positive).map(({ describe }) => describe);
  return {
    confidence: layerOn(confidence, examples.confidence, judgeRates, 4),
    missing: restrained(trainLogistic(missing, examples.missing, judgeRates, 4), intact).store(missing),
  };
}
