import type { Side } from '../lexicon/Hop.js';
import type { Draft } from '../propose/Draft.js';
import { holderOf } from '../propose/endings.js';
import { hopBetween } from '../propose/PatternWriter.js';
import type { Question } from '../words/Question.js';
import { FeatureList } from './Clue.js';

function sideAsked({ words }: Question, from: number): Side {
  const before = words[from - (words[from - 1]?.text === 'the' ? 2 : 1)]?.text;
  return /^(from|leav(e|es|ing)|depart(s|ing)?)$/.test(before ?? '')
    ? 'from'
    : before === 'to' || before === 'into'
      ? 'to'
      : null;
}

/** How many names after "from" and "to" stand at that end of their link, less those that do not. */
export function sidesAgreeing(question: Question, { parts, places }: Pick<Draft, 'parts' | 'places'>): number {
  const marked = parts.flatMap(({ place, proposal: { test } }) => {
    const asked = test?.kind === 'thing' ? sideAsked(question, test.thing.from) : null;
    return asked ? [{ asked, place, holder: holderOf(place) }] : [];
  });
  let sum = 0;
  for (const { asked, place, holder } of marked) {
    const neighbours = places.filter((other) => other.parent === holder || other === holder.parent);
    const taken = neighbours.map((other) => hopBetween(holder, other)).map(({ hop, forward }) => hop.sides[+!forward]);
    const side =
      (place === holder ? null : place.hop.sides[1]) ?? taken.find((one) => one === asked) ?? taken.find(Boolean);
    if (side) sum += side === asked ? 1 : -1;
    else if (marked.some((other) => other.holder === holder && other.asked !== asked && other.place.hop === place.hop))
      sum--;
  }
  return sum;
}

export const sideFeatures = new FeatureList<number>('side', [
  {
    name: 'agrees',
    about: 'A name after "from" or "to" stands at that end',
    value: (gain) => gain,
    guess: 2,
    least: 1.5,
  },
]);
