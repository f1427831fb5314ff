import type { Progress } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import type { HeldBackScores, Label, TrainingOutcome } from '../../api/learning.js';
import { adaptedFormat, type AdaptedModel } from '../../learning/AdaptedModel.js';
import { hashText } from '../../text/hashText.js';
import { nameKey } from '../../text/tokenize.js';
import { addDefinitions } from '../link/linkQuestion.js';
import type { PipelineContext } from '../PipelineContext.js';
import {
  adaptJudge,
  adaptLinker,
  adaptParser,
  adaptReranker,
  adaptRouting,
  type OnProgress,
  studyLessons,
} from './adapt.js';
import { defineWords } from './defineWords.js';
import { type Lesson, lessonOf } from './Lesson.js';
import { scoreLessons } from './scoreLessons.js';

const heldBackOneIn = 5;
const leastHeldBack = 3;
const manyHeldBack = 20;

/** By the question's text, so that a label stays on its side however many are added. */
function isHeldBack({ label }: Lesson): boolean {
  return label.source === 'person' && hashText(nameKey(label.question)) % heldBackOneIn === 0;
}

/** Of a person's labels that say what is right for one question, only the newest stands. */
function standing(labels: readonly Label[]): Label[] {
  const settles = (label: Label): boolean =>
    label.verdict === 'right' &&
    (label.answers ?? label.chain ?? label.plan ?? label.rows ?? label.truth) !== undefined;
  const newest = new Map<string, Label>();
  for (const label of labels.filter(settles)) {
    const key = nameKey(label.question);
    if (label.source === 'person' || newest.get(key)?.source !== 'person') newest.set(key, label);
  }
  return labels.filter((label) => !settles(label) || newest.get(nameKey(label.question)) === label);
}

async function readLessons(labels: Label[], context: PipelineContext, onProgress: OnProgress): Promise<Lesson[]> {
  const lessons: Lesson[] = [];
  for (const label of labels) {
    onProgress(lessons.length, labels.length);
    lessons.push(await lessonOf(label, context));
  }
  return lessons;
}

/** Two equally good models differ on about a fifth of the labels, so among many the root of that number is chance. */
function isWorse(after: HeldBackScores, before: HeldBackScores, heldBack: number): boolean {
  const worth = ({ hits1, f1, routeAccuracy }: HeldBackScores): number =>
    hits1 === null ? (routeAccuracy ?? 0) : hits1 + (f1 ?? 0);
  return (
    worth(after) < worth(before) - (heldBack >= manyHeldBack ? (2 * Math.sqrt(heldBack / 5)) / heldBack : 0) - 1e-9
  );
}

/** Adapts the built-in models to a graph's labels, and says whether the result beats the model in use. */
export async function trainOnLabels(
  given: PipelineContext,
  onProgress: (progress: Progress) => void,
): Promise<{ model: AdaptedModel; outcome: TrainingOutcome }> {
  if (given.labels.length === 0) {
    throw new FragError(
      'invalid-input',
      'This graph has no labels to learn from. Mark some answers right or wrong, or import a question file.',
    );
  }
  const context = { ...given, adapted: null };
  let reportedAt = 0;
  const reporter = (phase: string) => (done: number, total: number) => {
    context.cancellation.throwIfAborted();
    if (performance.now() - reportedAt < 100) return;
    reportedAt = performance.now();
    onProgress({ phase, done, total, unit: 'labels' });
  };

  const labels = standing(given.labels);
  const lessons = await readLessons(labels, context, reporter('Reading labels'));
  const split = lessons.filter(isHeldBack);
  const heldBack = split.length >= leastHeldBack && split.length < lessons.length ? split : [];
  const rest = heldBack.length > 0 ? lessons.filter((lesson) => !isHeldBack(lesson)) : lessons;

  // Too few labels to hold any back: then the new model must at least fit them no worse.
  const tested = heldBack.length > 0 ? heldBack : lessons;
  const old = {
    ...context,
    adapted: given.adapted && { ...given.adapted, ...(heldBack.length > 0 ? given.adapted.trial : {}) },
  };
  const asBefore = old.adapted?.definitions?.length
    ? await readLessons(
        tested.map(({ label }) => label),
        old,
        reporter('Reading labels'),
      )
    : tested;
  const { scores: before } = await scoreLessons(asBefore, old, reporter('Scoring the old model'));

  const definitions = await defineWords(rest, context);
  for (const { read } of lessons) addDefinitions(read.linked, definitions);
  await studyLessons(rest, [], context, reporter('Training'));
  const trial: AdaptedModel = {
    format: adaptedFormat,
    definitions,
    ...adaptParser(rest, context),
    ...(await adaptRouting(rest, context)),
    ...(await adaptLinker(lessons, context)),
  };
  const {
    scores: after,
    cases,
    choices,
  } = await scoreLessons(tested, { ...context, adapted: trial }, reporter('Scoring the new model'));
  const accepted = !isWorse(after, before, heldBack.length);

  const model: AdaptedModel = { ...trial };
  await studyLessons(heldBack, rest, context, reporter('Training on every label'));
  if (accepted && heldBack.length > 0) {
    Object.assign(
      model,
      adaptJudge(cases, context),
      adaptReranker(choices, context),
      await adaptRouting(lessons, context),
      adaptParser(lessons, context),
    );
    model.weighedUntil = labels.reduce((newest, { createdAt }) => (createdAt > newest ? createdAt : newest), '');
    model.trial = { parser: trial.parser, idle: trial.idle, classifier: trial.classifier };
  }
  const basis =
    heldBack.length > 0
      ? `${heldBack.length} held-back labels`
      : 'the labels themselves, as there are too few to hold any back';
  const message = accepted
    ? `The new model is in use: it did ${isWorse(after, before, 0) ? 'about' : 'at least'} as well on ${basis}.`
    : `The old model stays: the new one did worse on ${basis}.`;
  const unusable = lessons.filter((lesson) => !lesson.useful).length;
  return {
    model,
    outcome: { labels: given.labels.length, heldBack: heldBack.length, unusable, before, after, accepted, message },
  };
}
