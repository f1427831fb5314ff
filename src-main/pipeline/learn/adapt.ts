import type { LearningRates } from '../../learning/AdaGrad.js';
import type { AdaptedModel } from '../../learning/AdaptedModel.js';
import { trainEncoderHead } from '../../learning/encoderHead.js';
import { hopThresholds, type RouteExample, routeExamplesOf } from '../../learning/hopClassifier.js';
import { type BinaryExample, trainLogistic } from '../../learning/logistic.js';
import type { StoredWeights, Weights } from '../../learning/Weights.js';
import { aliasesOf } from '../feedback/aliasesOf.js';
import { shippedRouteExamples } from '../firstHead.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import { withFamiliarWords } from './familiarity.js';
import { type Choice, fitReranker } from './fitReranker.js';
import { fitParser } from './fitParser.js';
import { type Lesson, studyLesson } from './Lesson.js';
import { linkerExamples } from './linkerExamples.js';

export type OnProgress = (done: number, total: number) => void;

const classifierRates: LearningRates = { byScope: [0.15, 0.5, 0], inertia: 0.3 };
const linkerRates: LearningRates = { byScope: [0.05, 0, 0.8], inertia: 1 };
const idleRates: LearningRates = { byScope: [0.05, 1, 0], inertia: 0.5 };
const judgeRates: LearningRates = { byScope: [0.1, 0, 0], inertia: 3 };
const mostLinked = 1000;
/** The first labels are studied before anything was learnt, so up to this many are studied again. */
const mostRestudied = 300;

function layerOn(start: Weights, examples: BinaryExample[], rates: LearningRates, epochs: number): StoredWeights {
  return trainLogistic(start, examples, rates, epochs).store(start);
}

function parserFor([lesson]: Lesson[], context: PipelineContext): Weights {
  return modelsOf(context).parserFor(lesson!.read.linked.lexicon);
}

function fitted(start: Weights, lessons: Lesson[], context: PipelineContext): Weights {
  const examples = lessons.flatMap((lesson) => lesson.parser);
  const epochs = Math.max(2, Math.min(5, Math.round(6000 / (examples.length || 1))));
  const onProgress = (): void => context.cancellation.throwIfAborted();
  const weights = fitParser(start, examples, {
    epochs,
    rates: [0.03, 0.1, 0.35],
    inertia: 0.3,
    blind: 0,
    dropout: 0.1,
    onProgress,
  });
  // Features of this graph must be worked out from the first search on, though they have no weights yet.
  weights.hasLocal = true;
  return weights;
}

/** Studies lessons in turn, refitting ever more seldom, so that each search is steered by what the earlier ones taught. */
export async function studyLessons(
  lessons: Lesson[],
  known: Lesson[],
  context: PipelineContext,
  onProgress: OnProgress,
): Promise<void> {
  const order = known.length > 0 ? lessons : [...lessons, ...lessons.slice(0, mostRestudied)];
  if (lessons.length === 0) return;
  const start = parserFor(lessons, context);
  let weights = fitted(start, known, context);
  let refitAt = known.length > 0 ? Infinity : Math.min(40, lessons.length);
  for (const [index, lesson] of order.entries()) {
    onProgress(index, order.length);
    await studyLesson(lesson, weights, context);
    if (index + 1 !== refitAt) continue;
    weights = fitted(start, lessons, context);
    refitAt = refitAt < lessons.length ? Math.min(refitAt * 3, lessons.length) : Infinity;
  }
}

export function adaptParser(lessons: Lesson[], context: PipelineContext): Pick<AdaptedModel, 'parser' | 'idle'> {
  const { idle } = modelsOf(context);
  const parser = parserFor(lessons, context);
  return {
    parser: withFamiliarWords(
      fitted(parser, lessons, context),
      lessons.flatMap(({ uses }) => uses),
    ).store(parser),
    idle: layerOn(
      idle,
      lessons.flatMap((lesson) => lesson.idle),
      idleRates,
      3,
    ),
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
    ({ label, read }) => label.source === 'person' && label.verdict === 'right' && read.linked.things[0]?.pinned,
  );
  for (const { label, read } of vouched.slice(-mostLinked)) {
    context.cancellation.throwIfAborted();
    examples.push(
      ...(await linkerExamples(
        label.question,
        ({ id }) => read.linked.things.some(({ topics }) => topics.some(({ entity }) => entity.id === id)),
        context.source,
        0.1,
      )),
    );
  }
  return { linker: layerOn(modelsOf(context).linker, examples, linkerRates, 2), aliases: aliasesOf(context.labels) };
}

/** Recalibrates confidence, on labels that the parser had not seen. */
export function adaptJudge(examples: BinaryExample[], context: PipelineContext): Pick<AdaptedModel, 'judge'> {
  return { judge: layerOn(modelsOf(context).judge, examples, judgeRates, 4) };
}

/** There are choices only where a ranking model is in use. */
export function adaptReranker(choices: Choice[], context: PipelineContext): Pick<AdaptedModel, 'reranker'> {
  const { reranker } = modelsOf(context);
  return choices.length > 0 ? { reranker: fitReranker(reranker, choices).store(reranker) } : {};
}
