import type { RouteName } from '../../api/common.js';
import type { Label } from '../../api/learning.js';
import type { Step } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { memoizeFor } from '../../text/memoize.js';
import { nameKey, type Token, tokenize } from '../../text/tokenize.js';
import { stepsOf } from '../chains/Move.js';
import { likeliestTopics } from '../link/linkEntities.js';
import type { PipelineContext } from '../PipelineContext.js';
import { covers, type Topic } from '../question/Question.js';
import { chainOf } from './Grader.js';
import { linkLabel, questionOf, studyLabel } from './studyLabel.js';

/** What a person said of this question, or of one that differs only in its entities. */
export interface Correction {
  label: Label;
  sameQuestion: boolean;
  /** The chains that the label calls right, or wrong. */
  chains: Step[][];
}

interface Lesson {
  pattern: string;
  chains?: Step[][];
}

const blank = '\u0000';
const farFetched = 12;
const mostChecked = 12;
const mostCorrections = 5;

const keyOf = memoizeFor((label: Label): string => nameKey(label.question));
const lessons = memoizeFor<GraphSource, WeakMap<Label, Lesson>>(() => new WeakMap());

/** The question with its entities blanked. */
function patternOf(tokens: Token[], topics: Topic[]): string {
  const named = likeliestTopics(topics);
  const words = tokens.map((token, index) => (named.some((topic) => covers(topic, index)) ? blank : token.text));
  return words.filter((word, index) => word !== blank || words[index - 1] !== blank).join(' ');
}

async function chainsOf(label: Label, context: PipelineContext): Promise<Step[][]> {
  const given = chainOf(label, context.source);
  if (given || !label.answers?.length) return given ? [given] : [];
  const question = await questionOf(label, await linkLabel(label, context), context);
  const { ranked, grader, grades } = await studyLabel(label, question, context);
  const fitting = ranked.candidates.filter(
    ({ walk }, index) => grades[index]! > 0.95 && grader.overlap(walk) > (label.verdict === 'wrong' ? 0.9 : 0.15),
  );
  // Chains that reach the same answers by chance score far below the one that was meant.
  const floor = Math.max((fitting[0]?.score ?? 0) - 1, (ranked.candidates[0]?.score ?? 0) - farFetched);
  const meant = fitting.filter(({ score }) => label.verdict === 'wrong' || score > floor);
  return meant.slice(0, 10).map(({ reading }) => stepsOf(reading.moves));
}

/** The corrections that bear on a question: those of the same question first, then newest first. */
export async function findCorrections(
  tokens: Token[],
  topics: Topic[],
  context: PipelineContext,
): Promise<Correction[]> {
  if (context.labels.length === 0) return [];
  const key = tokens.map((token) => token.text).join(' ');
  const pattern = patternOf(tokens, topics);
  const parts = pattern.split(blank);
  const personal = context.labels
    .filter(
      (label) =>
        label.source === 'person' && keyOf(label).startsWith(parts[0]!) && keyOf(label).endsWith(parts.at(-1)!),
    )
    .reverse();
  const same = personal.filter((label) => keyOf(label) === key);
  // Answers only hint at a chain. Once training has weighed an imported hint against the other labels, it speaks for no other question.
  const weighedUntil = context.adapted?.weighedUntil;
  const speaks = (label: Label): boolean =>
    !label.answers || !!label.chain || !!label.answerId || weighedUntil === undefined || label.createdAt > weighedUntil;
  const known = lessons(context.source);
  const corrections: Correction[] = [];
  let checked = 0;
  for (const label of same.length > 0 ? same : personal.filter(speaks)) {
    if (!known.has(label)) {
      if (++checked > mostChecked) break;
      known.set(label, { pattern: patternOf(tokenize(label.question), (await linkLabel(label, context)).topics) });
    }
    const lesson = known.get(label)!;
    if (same.length === 0 && lesson.pattern !== pattern) continue;
    lesson.chains ??= await chainsOf(label, context);
    if (corrections.push({ label, sameQuestion: same.length > 0, chains: lesson.chains }) === mostCorrections) break;
  }
  return corrections;
}

export function correctedRoute(corrections: Correction[]): RouteName | undefined {
  return corrections.find(({ label }) => label.route)?.label.route;
}
