import type { Label } from '../../api/learning.js';
import { tokenize } from '../../text/tokenize.js';
import { type Effort, type Ranked, rankReadings } from '../chains/rankReadings.js';
import { linkEntities, type Linking, pinEntities } from '../link/linkEntities.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import { parseQuestion } from '../question/parseQuestion.js';
import type { Question } from '../question/Question.js';
import { routeQuestion } from '../routeQuestion.js';
import { schemaOf } from '../schema/Schema.js';
import { Tracer } from '../Tracer.js';
import { aliasesOf } from './aliasesOf.js';
import { chainOf, Grader, resolveKey, startsChain } from './Grader.js';

/** A label's question, searched again, with each reading graded against what the label says. */
export interface Study {
  ranked: Ranked;
  grader: Grader;
  /** By candidate, from 0 to 1. */
  grades: number[];
}

const usual: Effort = { reach: 7 };
const thorough: Effort = { reach: Infinity, beamWidth: 60 };

/** The label's own entities where it gives any that the graph still has, else the linker's. */
export async function linkLabel(label: Label, context: PipelineContext): Promise<Linking> {
  const { source } = context;
  const tokens = tokenize(label.question);
  const ids: string[] = [];
  for (const key of label.topics ?? []) ids.push(...(await resolveKey(key, source)).slice(0, 3));
  if (ids.length > 0) return pinEntities(label.question, tokens, source, ids, aliasesOf([label]));
  return linkEntities(label.question, tokens, source, {
    weights: modelsOf(context).linker,
    aliases: aliasesOf(context.labels),
  });
}

export async function questionOf(label: Label, linking: Linking, context: PipelineContext): Promise<Question> {
  const { deeperThan } = await routeQuestion(label.question, 'auto', context);
  return parseQuestion(label.question, tokenize(label.question), linking.topics, deeperThan, schemaOf(context.source));
}

export async function studyLabel(label: Label, question: Question, context: PipelineContext): Promise<Study> {
  const chain = chainOf(label, context.source);
  const favoured: Effort['favoured'] = chain ? (walk) => startsChain(walk, chain) : undefined;
  const attempt = async (effort: Effort): Promise<Study> => {
    const ranked = await rankReadings(question, context, new Tracer(), { ...effort, favoured });
    const grader = await Grader.of(label, context.source, ranked.walker.graph);
    return { ranked, grader, grades: grader.grade(ranked.candidates.map(({ walk }) => walk)) };
  };
  const first = await attempt(usual);
  const { grader, ranked } = first;
  const found = ranked.candidates.some(({ walk }) => grader.followsChain(walk) || grader.overlap(walk) > 0.3);
  return found || grader.answers.length === 0 ? first : attempt(thorough);
}
