import type { EntitySummary } from '../../src-main/api/explore.js';
import { pipelineSettings } from '../../src-main/api/pipelineSettings.js';
import type { Plan } from '../../src-main/api/plan.js';
import { describeRoute, hopThresholds, routeFeatures } from '../../src-main/learning/hopClassifier.js';
import type { Weights } from '../../src-main/learning/Weights.js';
import { carryOver } from '../../src-main/pipeline/context/carryOver.js';
import { answerTarget } from '../../src-main/pipeline/learn/answerTarget.js';
import { planTarget } from '../../src-main/pipeline/learn/planTarget.js';
import type { Target } from '../../src-main/pipeline/learn/Target.js';
import type { Lexicon } from '../../src-main/pipeline/lexicon/Lexicon.js';
import { linkEntities, pinEntities } from '../../src-main/pipeline/link/linkEntities.js';
import { type Linked, linkQuestion } from '../../src-main/pipeline/link/linkQuestion.js';
import { Understanding } from '../../src-main/pipeline/Understanding.js';
import { nameKey, tokenize } from '../../src-main/text/tokenize.js';
import type { DataSet, Line } from './dataSets.js';
import { constantsOf, sqlTarget } from './sqlTarget.js';

export const settings = pipelineSettings.parse({});
const cancellation = new AbortController().signal;

/** A training question, linked once and studied many times. */
export interface Lesson {
  set: DataSet;
  line: Line;
  linked: Linked;
  deeperThan: number[];
  /** Null where the graph cannot answer. */
  target: Target | null;
}

export interface Linking {
  linker: Weights;
  classifier: Weights;
  /** The question's entities are given, where its source says which they are. */
  pinned: boolean;
  previous?: Plan | undefined;
}

/** Whether a question means an entity or a value, going by its source. */
export function meaningTest({ topic, query }: Line): (entity: EntitySummary) => boolean {
  const constants = new Set(query ? constantsOf(query) : []);
  return ({ id, name }) => (topic ? topic.includes(id) : constants.has(nameKey(name)));
}

async function targetOf({ source }: DataSet, line: Line, linked: Linked): Promise<Target | null> {
  const { plan, query, answers, rows } = line;
  if (plan) return planTarget(plan, source, cancellation);
  if (answers === undefined) return null;
  return query && /^\s*select/i.test(query)
    ? sqlTarget(query, { answers, rows }, linked.lexicon)
    : answerTarget(line, linked);
}

export async function lessonOf(
  set: DataSet,
  line: Line,
  { linker, classifier, pinned, previous }: Linking,
): Promise<Lesson> {
  const { source } = set;
  const { question: text, topic } = line;
  const tokens = tokenize(text);
  const { candidates } =
    pinned && topic
      ? await pinEntities(text, tokens, source, topic, [])
      : await linkEntities(text, tokens, source, { weights: linker, aliases: [] });
  const linked = await linkQuestion(
    text,
    tokens,
    candidates,
    source,
    2,
    previous ? await carryOver(previous, source, cancellation) : [],
  );
  const features = routeFeatures(text);
  const deeperThan = hopThresholds.map((hops) => classifier.score(describeRoute(features, hops)));
  return { set, line, linked, deeperThan, target: await targetOf(set, line, linked) };
}

export function understand(
  { set, linked, deeperThan }: Lesson,
  parsers: { for(lexicon: Lexicon): Weights },
): Understanding {
  const weights = parsers.for(linked.lexicon);
  return new Understanding(linked, deeperThan, {
    source: set.source,
    settings: settings.default,
    weights,
    cancellation,
  });
}
