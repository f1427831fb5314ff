import { isValue } from '../lexicon/Hop.js';
import type { Part } from '../propose/Draft.js';
import type { Place } from '../propose/Place.js';
import type { Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
import { isPossessed } from '../words/grammar.js';
import { hasWord, type Word } from '../words/Question.js';
import { matters, qualifierMatters, type Weighed } from './Weighed.js';

const leastFounded = 0.15;
const leastHint = 0.35;

/** An edge that is a sentence has a relation that says next to nothing, so no other verb is taken to mean it. */
function isMisread({ proposal: { word, hop }, place }: Part, scorer: Scorer): boolean {
  const edge = [place.hop, place.parent?.hop].find((one) => one?.nameless)?.kinds[0]?.type;
  const isSentence =
    !!edge?.edgesOf &&
    scorer.lexicon.schema.properties.some(({ owner, role }) => owner === edge.id && role === 'sentence');
  return isSentence && !!word && word.kind !== 'asking' && !word.inSchema && scorer.closeness(word, hop) < 0.8;
}

/** A word that the reading drops or misreads, and without which it is surely another question. */
export function vitalWord(
  { draft, answer }: Reading,
  scorer: Scorer,
  unclaimed: Weighed[],
  guessed: Weighed[],
): Word | undefined {
  const { question, lexicon } = scorer;
  const misread = draft.parts.find((part) => isMisread(part, scorer))?.proposal.word;
  if (misread || lexicon.crowded) return misread ?? undefined;
  // "The mayor of X" and "where was X born" must not be answered from whatever X has.
  const isOnlyGuess = (place: Place): boolean =>
    place === answer && question.content.every((word) => scorer.closeness(word, place.hop) < leastHint);
  const unfounded = draft.parts.find(
    ({ place, proposal: { word, hop, closeness } }) =>
      word &&
      word.kind !== 'asking' &&
      closeness < leastFounded &&
      (isPossessed(question, word) || isOnlyGuess(place)) &&
      !scorer.knowsPair(word, hop),
  )?.proposal.word;
  if (unfounded) return unfounded;
  const mismeasured = draft.parts.find(
    ({ proposal: { action, word, hop, closeness, trigger } }) =>
      action === 'rank' &&
      word?.kind === 'noun' &&
      word.at === trigger.to &&
      isValue(hop) &&
      closeness < 0.25 &&
      !scorer.knowsPair(word, hop),
  )?.proposal.word;
  if (mismeasured) return mismeasured;
  // "The countries around Austria" are not Austria.
  for (const {
    place,
    proposal: { test },
  } of draft.parts) {
    if (test?.kind !== 'thing' || test.thing.is.kind !== 'entities') continue;
    const [noun, between] = [question.words[test.thing.from - 2], question.words[test.thing.from - 1]];
    const isSame =
      noun?.plural &&
      draft.parts.some((part) => part.place === place && part.proposal.word === noun && !part.proposal.byName);
    if (isSame && /^(around|near|beside|surrounding|beyond|above|below|under)$/.test(between!.text)) return between;
  }
  // "The largest population" must not be answered by area.
  const isSwapped = ({ kind, at, inSchema }: Word): boolean =>
    kind === 'noun' &&
    draft.parts.some(
      ({ proposal: { action, anchor, trigger, hop } }) =>
        action === 'rank' &&
        !anchor &&
        ((trigger.to === at &&
          hasWord(question, /^(has|have|had|with)$/, { from: trigger.from - 2, to: trigger.from })) ||
          (question.words[at - 1]?.text === 'by' && inSchema !== 'type')) &&
        scorer.closeness(question.words[trigger.to - 1]!, hop) < 0.95,
    );
  // A yes or no shows nothing by which a person could see that another claim was checked.
  const isVital = ({ word, weight }: Weighed): boolean =>
    word.negated ||
    isSwapped(word) ||
    (word.qualifies && weight >= qualifierMatters) ||
    ((word.kind === 'number' || question.asks === 'whether') && weight >= matters);
  // "Which drive on the left" is a whole condition.
  const [verb, object] = [...unclaimed, ...guessed]
    .filter(({ word, weight }) => weight >= matters && !word.inSchema)
    .sort((one, other) => one.word.at - other.word.at);
  const isClause = verb?.word.kind === 'verb' && !!object && object.word.at - verb.word.at <= 3;
  return unclaimed.find(isVital)?.word ?? (isClause ? verb.word : undefined);
}
