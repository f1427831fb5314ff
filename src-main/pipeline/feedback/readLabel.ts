import type { EntityKey, Label } from '../../api/learning.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { Weights } from '../../learning/Weights.js';
import { answerTarget } from '../learn/answerTarget.js';
import { planTarget } from '../learn/planTarget.js';
import type { Target } from '../learn/Target.js';
import type { Linked } from '../link/linkQuestion.js';
import { linkRequest } from '../link/linkRequest.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import { routeQuestion } from '../routeQuestion.js';
import { Understanding } from '../Understanding.js';

/** A label's question, linked, with what the label says of its reading. */
export interface ReadLabel {
  linked: Linked;
  /** Null where it says nothing of that, as when it only gives a route. */
  target: Target | null;
  /** Default: the context's own parser. */
  understand(weights?: Weights): Understanding;
}

const mostResolved = 1000;

/** A label's entity by its id, else by its name, which outlives a re-import that changes the ids. */
async function resolveKey({ id, name }: EntityKey, source: GraphSource): Promise<string[]> {
  let found = await source.resolve(id);
  if (found.length === 0 && name) found = await source.resolve(name);
  return found.map((entity) => entity.id);
}

async function targetOf(
  label: Label,
  linked: Linked,
  { source, cancellation }: PipelineContext,
): Promise<Target | null> {
  // A plan that no longer fits the graph leaves the rest of the label to speak.
  const planned = label.plan && (await planTarget(label.plan, source, cancellation).catch(() => null));
  if (planned) return planned;
  const { relations } = source;
  const steps = label.chain?.map(({ relation, inverse }) => ({
    relation:
      (relations.find(({ id }) => id === relation) ?? relations.find(({ name }) => name === relation))?.id ?? '',
    inverse,
  }));
  const chain = steps?.length && steps.every(({ relation }) => relation !== '') ? steps : undefined;
  const { rows, truth } = label;
  const named = label.answers?.slice(0, mostResolved).map(({ id, name }) => (name && name !== id ? [id, name] : id));
  const answers = truth ?? (named?.length ? named : rows?.map(([first]) => first ?? null));
  return answers === undefined && !chain ? null : answerTarget({ answers, rows, chain, hops: label.hops }, linked);
}

/** The label's own entities are used where the graph still has any, else the linker's. */
export async function readLabel(label: Label, context: PipelineContext): Promise<ReadLabel> {
  const { source, settings, cancellation } = context;
  const entities: string[] = [];
  for (const key of label.topics ?? []) entities.push(...(await resolveKey(key, source)).slice(0, 3));
  const previous = label.follows && { question: '', plan: label.follows };
  const { linked } = await linkRequest({ question: label.question, entities, previous }, context);
  const { deeperThan } = await routeQuestion(label.question, 'auto', context);
  return {
    linked,
    target: await targetOf(label, linked, context),
    understand: (weights = modelsOf(context).parserFor(linked.lexicon)) =>
      new Understanding(linked, deeperThan, { source, settings: settings.default, weights, cancellation }),
  };
}
