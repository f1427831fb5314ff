import type { ChainSettings } from '../../api/pipelineSettings.js';
import { sigmoid } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { liveEchoes } from '../propose/Draft.js';
import { holderOf } from '../propose/endings.js';
import { hopBetween } from '../propose/PatternWriter.js';
import { pathBetween } from '../propose/Place.js';
import { Clue } from '../score/Clue.js';
import { againstGrammar } from '../score/endingFeatures.js';
import { type Misfit, misfitOf } from '../score/misfit.js';
import type { Pool } from '../score/pools.js';
import type { Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
import { covers } from '../words/Span.js';
import { type Account, accountFor } from './accountFor.js';
import { type Case, judgeFeatures } from './judgeFeatures.js';

export interface Judgement {
  account: Account;
  /** The chance that the whole result is right. */
  confidence: number;
  /** The chance that the question was understood, whatever its plan finds. */
  understood: number;
  /** The most that either may be, whatever else speaks for the reading. */
  ceiling: number;
  /** Why it must not be answered, whatever the chances. */
  fault: Misfit | 'against grammar' | 'no date' | 'too long' | 'nothing before' | 'unasked step' | null;
}

/** An answer that passes over a word that matters, or rests on a near name, is never shown as sure. */
const withCaveat = 0.7;

/** From this confidence on, an answer counts as sure, and no more effort is spent on it. */
export const sureEnough = 0.8;

/** An answer that needed a second look is never shown as sure, so looking again adds no sure mistakes. */
export function neverSure(judgement: Judgement): Judgement {
  return { ...judgement, confidence: Math.min(judgement.confidence, sureEnough - 0.01) };
}

export function caseOf(pools: Pool[], scorer: Scorer, idle: Weights): Case {
  const { question } = scorer;
  const reading = pools[0]!.best;
  return {
    scorer,
    question,
    pools,
    reading,
    account: accountFor(reading, scorer, idle),
    empty: reading.outcome?.empty ?? false,
  };
}

/** An event that is named after its year answers "when" too. */
function givesTime({ draft, answer, result }: Reading): boolean {
  const isTime = ({ hop }: Reading['answer']): boolean =>
    hop.timely || hop.valueType === 'time' || /\b(date|year|time|day|month)/.test(hop.property?.name ?? '');
  const shown = [answer, ...draft.parts.filter(({ proposal }) => proposal.action === 'show').map(({ place }) => place)];
  return shown.some(isTime) || (result?.rows.some(([cell]) => /\b(1\d|20)\d\d\b/.test(String(cell!.value))) ?? false);
}

/** In "the price of Cedar Foods", where only its products have prices, one of those would pass for its own. */
function isAnothersValue({ draft, answer }: Reading, { question, lexicon }: Scorer): boolean {
  const { word, anchor, taken } =
    draft.parts.find(({ place, proposal }) => place === answer && proposal.action === 'show')?.proposal ?? {};
  const holder = holderOf(answer);
  if (
    !word ||
    word.plural ||
    taken !== 'itself' ||
    holder === answer ||
    lexicon.crowded ||
    question.words[anchor!.to]?.text !== 'of'
  )
    return false;
  const named = draft.parts.find(
    ({ proposal: { test } }) =>
      test?.kind === 'thing' && test.thing.is.kind === 'entities' && test.thing.from === anchor!.to + 1,
  )?.place;
  const path = named ? pathBetween(holder, named) : [];
  const isSaid =
    draft.parts.some(({ place, proposal }) => path.includes(place) && proposal.word) ||
    liveEchoes(draft).some(({ hop }) => hop === holder.hop);
  const hasOwnName = lexicon.schema.properties.some(
    ({ owner, role }) => owner === answer.hop.owner?.type.id && role === 'name',
  );
  return path.length === 2 && hopBetween(holder, named!).forward && hasOwnName && !isSaid;
}

export function judge(one: Case, weights: Weights): Judgement {
  const { question, reading, account, scorer } = one;
  const cap = account.unused.length + account.nearNames.length > 0 || account.unknownName ? withCaveat : 0.99;
  const chanceOf = (empty: boolean): number =>
    Math.min(cap, sigmoid(new Clue(judgeFeatures, { ...one, empty }, weights).score));
  let fault: Judgement['fault'] = question.tooLong ? 'too long' : misfitOf(question, reading.draft, reading.answer);
  const hasSubject = question.content.some(
    ({ kind, at }) => kind !== 'function' && !question.cues.some((cue) => covers(cue, at)),
  );
  if ((question.pointer || !hasSubject) && account.things.length === 0) fault = 'nothing before';
  if (againstGrammar({ question, draft: reading.draft, scorer }) > 0) fault = 'against grammar';
  if (isAnothersValue(reading, scorer)) fault = 'unasked step';
  if (question.asks === 'when' && !givesTime(reading)) fault = 'no date';
  return { account, confidence: chanceOf(one.empty), understood: chanceOf(false), ceiling: cap, fault };
}

/** Whether a reading that finds something is still no answer. */
export function mustDecline({ account, fault, confidence }: Judgement, { declineAbove }: ChainSettings): boolean {
  return !!(account.unknownName?.certain || account.vital || fault) || confidence < 1 - declineAbove;
}
