import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { isMeasurable, isValue } from '../lexicon/Hop.js';
import { type Draft, isAggregate } from '../propose/Draft.js';
import { shownParts } from '../propose/endings.js';
import type { Place } from '../propose/Place.js';
import type { Question } from '../words/Question.js';

export type Misfit = 'no one' | 'no place' | 'no amount' | 'no reason';

/** What the asking word wants and no column gives, as when "who" gets a year. */
export function misfitOf({ asks, words }: Question, draft: Draft, answer: Place): Misfit | null {
  const shown = shownParts(draft);
  const hops = shown.length > 0 ? shown.map(({ place }) => place.hop) : [answer.hop];
  const says = (pattern: RegExp): boolean => hops.some(({ property }) => pattern.test(property?.name ?? ''));
  const allAmounts = hops.every((hop) => (isMeasurable(hop) && !hop.property!.role) || hop.valueType === 'boolean');
  if (asks === 'why') return says(/reason|cause|why|purpose|motiv|explan|rationale/) ? null : 'no reason';
  if (asks === 'who')
    return allAmounts &&
      !says(/\bid\b/) &&
      !hops.some(({ name }) => nounCategory(name?.head?.text ?? '') === Category.person && !/s$/.test(name!.head!.text))
      ? 'no one'
      : null;
  if (asks === 'where') return allAmounts && !says(/lat|lon|room|floor|zip|post/) ? 'no place' : null;
  const measures =
    asks === 'how many' ||
    (asks === 'how' && words[words.findIndex(({ text }) => text === 'how') + 1]?.kind === 'adjective');
  return measures && !hops.some(isValue) && !shown.some(({ proposal }) => isAggregate(proposal)) ? 'no amount' : null;
}
