import type { Feature } from '../../learning/features.js';
import type { Hop } from '../lexicon/Hop.js';
import { type Clue, scoreOf, tag } from '../score/Clue.js';
import { tieFeatures, type Tie, type Usage } from '../score/partFeatures.js';
import type { Scorer } from '../score/Scorer.js';
import { type Fit, targetOf } from '../score/wordFeatures.js';
import type { Cue } from '../words/cues.js';
import { type Claims, claimsOf } from '../words/Question.js';
import { distance, overlaps, type Span } from '../words/Span.js';
import type { Proposal } from './Draft.js';
import type { Places } from './Places.js';

/** Words that may call for a part, with what they would do with each hop. */
export interface Trigger extends Span {
  needs: Claims;
  propose(hop: Hop): Proposal[];
}

export type Job = Pick<Proposal, 'action' | 'taken' | 'test' | 'descending' | 'limit' | 'skip'>;

export function roleOf({ action, taken, test }: Job): Feature {
  const against =
    test?.kind === 'constant'
      ? typeof test.value === 'string' && !test.isDate
        ? 'text'
        : typeof test.value === 'boolean'
          ? 'truth'
          : ''
      : test?.kind;
  return tag(`${action} ${taken === 'greatest' ? 'least' : taken} ${against}`);
}

/** What the makers of proposals share. */
export class Proposer {
  constructor(
    readonly scorer: Scorer,
    readonly places: Places,
  ) {}

  /** The likeliest words to name a hop for a trigger, from those at most so far before and after it. */
  anchors(trigger: Span, hop: Hop, before: number, after: number): Fit[] {
    const { scorer } = this;
    const fits: [number, Fit][] = [];
    for (const word of scorer.question.content) {
      const gap = distance(trigger, { from: word.at, to: word.at + 1 });
      if (gap === 0 || gap < -before || gap > after || word.meanings.length === 0 || word.kind === 'asking') continue;
      const fit = scorer.fit(word, hop);
      if (fit.closeness < 0.5 && scorer.question.quantities.some(({ unit, to }) => unit && to === word.at)) continue;
      const isBeside = Math.abs(gap) <= 3 && word.inSchema === null;
      if (
        (fit.closeness < 0.2 && !isBeside) ||
        !scorer.mayStandFor(fit) ||
        fits.some(([, other]) => other.from === fit.from && other.to === fit.to)
      )
        continue;
      fits.push([scorer.fitClue(fit).score - Math.abs(distance(trigger, fit)) * 0.3, fit]);
    }
    return fits
      .sort((first, second) => second[0] - first[0])
      .slice(0, 2)
      .map(([, fit]) => fit);
  }

  /** The cue, such as "number of" or "average", that says what to take of the words just after it. */
  helperOf(anchor: Span | null, trigger: Span): Cue | null {
    const fits = (cue: Cue): boolean =>
      /^(count|sum|average)$/.test(cue.kind) &&
      !overlaps(cue, trigger) &&
      distance(cue, anchor ?? trigger) > 0 &&
      distance(cue, anchor ?? trigger) <= 3;
    const { cues } = this.scorer.question;
    return (
      (anchor ? cues.findLast(fits) : cues.find((cue) => cue.kind === 'count' && distance(trigger, cue) === 1)) ?? null
    );
  }

  /** `own` makes the clue that only this sort of trigger has. Without it, the anchor is the trigger. */
  make(
    job: Job,
    hop: Hop,
    trigger: Span,
    needs: Claims,
    fit: Fit | null,
    own?: (tie: Tie) => Clue,
    extra: Claims = 0,
  ): Proposal {
    const { scorer } = this;
    const { question } = scorer;
    const role = roleOf(job);
    const target =
      hop.valueType === 'entity' && !hop.nameless
        ? tag(!fit ? 'entity' : fit.byName ? 'relation' : 'type')
        : targetOf(hop);
    const clues: Clue[] = [scorer.usage(fit ?? trigger, role, target)];
    if (fit) clues.push(scorer.fitClue(fit));
    const owner = scorer.owner(hop, fit ?? trigger);
    if (owner) clues.push(owner);
    if (own) {
      const tie = { question, role, trigger, anchor: fit, hop };
      clues.push(scorer.clue(tieFeatures, tie), own(tie));
    }
    return {
      hop,
      action: job.action,
      taken: job.taken,
      test: job.test,
      descending: job.descending,
      limit: job.limit,
      skip: job.skip,
      trigger,
      needs,
      anchor: fit,
      word: fit?.word ?? null,
      byName: fit?.byName ?? false,
      closeness: fit?.closeness ?? 0,
      claims: needs | extra | (fit ? claimsOf(question, fit) : 0),
      clues,
      score: scoreOf(clues),
    };
  }
}

/** A proposal's first clue is always its usage. */
export function usageOf({ clues }: Proposal): Usage {
  return clues[0]!.subject as Usage;
}
