import type { Plan } from '../../api/plan.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { PlanBounds, PlanResult } from '../../graph/PlanResult.js';
import { queryOf, samePart } from '../../plan/walkPlan.js';
import { type Draft, isAggregate, liveEchoes } from '../propose/Draft.js';
import { type Ending, endingsOf, shownParts } from '../propose/endings.js';
import type { Place } from '../propose/Place.js';
import { planOf } from '../propose/planOf.js';
import type { Clue } from './Clue.js';
import { hasWord, type Question } from '../words/Question.js';
import { endingFeatures, looseEnds, type Outcome, outcomeFeatures } from './endingFeatures.js';
import type { Scorer } from './Scorer.js';

/** A finished draft with its plan: one way to understand the question. */
export interface Reading {
  draft: Draft;
  ending: Ending;
  /** The place of the first column. */
  answer: Place;
  plan: Plan;
  /** Equal plans have equal keys. */
  key: string;
  /** What its plan gave, once it has been tried. */
  result: PlanResult | null;
  outcome: Outcome | null;
  /** Those of the ending and the outcome. The draft has the others. */
  clues: Clue[];
  score: number;
}

export function byScore(first: { score: number }, second: { score: number }): number {
  return second.score - first.score;
}

/** Every clue that a reading's score is the sum of. */
export function cluesOf({ draft, clues }: Pick<Reading, 'draft' | 'clues'>, { claims }: Scorer): Clue[] {
  return [
    ...draft.clues,
    ...claims.filter((_, at) => (draft.claimed >>> at) & 1),
    ...liveEchoes(draft).map(({ clue }) => clue),
    ...clues,
  ];
}

/** "Countries that have a monarch": the question asks in so many words that the link exists. */
function isHad(place: Place, { parts }: Draft, question: Question): boolean {
  return parts.some(
    ({ place: own, proposal: { anchor, closeness } }) =>
      own === place &&
      anchor &&
      closeness > 0.8 &&
      (question.asks === 'whether' ||
        hasWord(question, /^(has|have|having|with)$/, { from: Math.max(0, anchor.from - 2), to: anchor.from })),
  );
}

/** Some words must have their job in any reading: the role in "which actors", and the group in "how many for each region". */
function completenessTest(scorer: Scorer): (draft: Draft) => boolean {
  const { focus, content, words, cues } = scorer.question;
  const role = focus?.plural && scorer.isRole(focus) ? focus : null;
  const group =
    cues.some(({ kind }) => /^(count|sum|average)$/.test(kind)) &&
    content.find(({ at, inSchema }) => inSchema && /^(each|per)$/.test(words[at - 1]?.text ?? ''));
  return (draft) => {
    if (role && (draft.claimed & role.bit) === 0 && !liveEchoes(draft).some(({ word }) => word === role)) return false;
    if (!group || draft.places[0]!.thing?.carried) return true;
    const own = draft.parts.find(({ proposal }) => (proposal.claims & group.bit) !== 0)?.proposal;
    const shown = shownParts(draft);
    const isOneTotal = shown.length > 0 && shown.every(({ proposal }) => isAggregate(proposal));
    return own ? own.closeness >= 0.85 && (isAggregate(own) || !isOneTotal) : !isOneTotal;
  };
}

/** The best readings that these drafts can be finished as, best first. */
export function finishDrafts(drafts: Draft[], scorer: Scorer, deeperThan: number[], most: number): Reading[] {
  const { question } = scorer;
  // A yes would hide that a loose word was taken for "has any", and among many relations one always could be.
  const isStrict = scorer.lexicon.crowded || question.asks === 'whether';
  const finished = drafts
    .filter(completenessTest(scorer))
    .sort(byScore)
    .slice(0, most * 2)
    .flatMap((draft) => {
      const shown = shownParts(draft);
      return endingsOf(draft, question).flatMap((ending) => {
        const answer = ending.answer ?? shown[0]!.place;
        if (isStrict && looseEnds({ draft, ending, answer }).some((place) => !isHad(place, draft, question))) return [];
        const clue = scorer.clue(endingFeatures, { scorer, question, draft, ending, shown, answer, deeperThan });
        return { draft, ending, answer, clues: [clue], score: draft.score + clue.score };
      });
    });
  const readings: Reading[] = [];
  const keys = new Set<string>();
  for (const one of finished.sort(byScore)) {
    const plan = planOf(one.draft, one.ending, question);
    if (!plan) continue;
    const key = JSON.stringify(plan);
    readings.push({ ...one, plan, key, result: null, outcome: null });
    if (keys.add(key).size === most || readings.length === most * 2) break;
  }
  return readings;
}

function outcomeOf({ plan }: Reading, { rows, rowCount }: PlanResult, { question, things }: Scorer): Outcome {
  const query = queryOf(plan)!;
  const counts = query.columns[0]!.kind === 'aggregate' && query.columns[0]!.op === 'count';
  const empty = rows.every(([cell]) => cell!.value === null || (counts && cell!.value === 0));
  const id = rowCount === 1 ? rows[0]?.[0]!.node?.id : undefined;
  const circular =
    id !== undefined &&
    things.some(({ topics, chance }) => chance > 0.5 && topics.some(({ entity }) => entity.id === id));
  const [order] = query.order ?? [];
  const isMost =
    query.limit !== undefined && order?.descending && order.by.kind === 'aggregate' && order.by.op === 'count';
  const flat = !!isMost && rows[0]?.[query.columns.findIndex((column) => samePart(column, order.by))]?.value === 1;
  return {
    question,
    rows: rowCount,
    empty,
    circular,
    flat,
    limited: query.limit === 1,
    whether: plan.kind === 'whether',
  };
}

/** Runs the plans of readings, each once, and adds to their scores what the results say. */
export async function tryReadings(
  readings: Reading[],
  scorer: Scorer,
  source: GraphSource,
  bounds: PlanBounds,
  known = new Map<string, PlanResult>(),
): Promise<Reading[]> {
  const deadline = performance.now() + bounds.maxMs * 2;
  for (const reading of readings) {
    // A slow server is asked only about the likeliest.
    if (performance.now() > deadline && !known.has(reading.key)) continue;
    if (!known.has(reading.key)) known.set(reading.key, await source.run(queryOf(reading.plan)!, bounds));
    reading.result = known.get(reading.key)!;
    reading.outcome = reading.result.stopped ? null : outcomeOf(reading, reading.result, scorer);
    if (!reading.outcome) continue;
    const clue = scorer.clue(outcomeFeatures, reading.outcome);
    reading.clues.push(clue);
    reading.score += clue.score;
  }
  return readings.sort(byScore);
}
