import { sigmoid } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { Clue } from '../score/Clue.js';
import { againstGrammar } from '../score/endingFeatures.js';
import { type Misfit, misfitOf } from '../score/misfit.js';
import type { Pool } from '../score/pools.js';
import type { Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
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
  fault: Misfit | 'against grammar' | 'no date' | 'too long' | 'nothing before' | null;
}

/** An answer that passes over a word that matters, or rests on a near name, is never shown as sure. */
const withCaveat = 0.7;

export function caseOf(pools: Pool[], scorer: Scorer, idle: Weights): Case {
  const { question } = scorer;
  const reading = pools[0]!.best;
  return { scorer, question, pools, reading, account: accountFor(reading, scorer, idle), empty: reading.outcome?.empty ?? false };
}

/** An event that is named after its year answers "when" too. */
function givesTime({ draft, answer, result }: Reading): boolean {
  const isTime = ({ hop }: Reading['answer']): boolean => hop.timely || hop.valueType === 'time' || /\b(date|year|time|day|month)/.test(hop.property?.name ?? '');
  const shown = [answer, ...draft.parts.filter(({ proposal }) => proposal.action === 'show').map(({ place }) => place)];
  return shown.some(isTime) || (result?.rows.some(([cell]) => /\b(1\d|20)\d\d\b/.test(String(cell!.value))) ?? false);
}

export function judge(one: Case, weights: Weights): Judgement {
  const { question, reading, account, scorer } = one;
  const cap = account.unused.length + account.nearNames.length > 0 || account.unknownName ? withCaveat : 0.99;
  const chanceOf = (empty: boolean): number => Math.min(cap, sigmoid(new Clue(judgeFeatures, { ...one, empty }, weights).score));
  let fault: Judgement['fault'] = question.tooLong ? 'too long' : misfitOf(question, reading.draft, reading.answer);
  if (question.pointer && account.things.length === 0) fault = 'nothing before';
  if (againstGrammar({ question, draft: reading.draft, scorer }) > 0) fault = 'against grammar';
  if (question.asks === 'when' && !givesTime(reading)) fault = 'no date';
  return { account, confidence: chanceOf(one.empty), understood: chanceOf(false), ceiling: cap, fault };
}
