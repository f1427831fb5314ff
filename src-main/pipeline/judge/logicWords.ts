import { allHops, type Reading, topicsOf } from '../chains/Reading.js';
import { covers, type Question } from '../question/Question.js';

const negations = new Set(['not', 'never', 'neither', 'without', 'except', 'excluding', 'cannot']);

/** A word that turns the question round, as it is written. No chain can express it, so the answer would be the opposite. */
export function negationIn({ text, tokens }: Question, reading: Reading): string | null {
  const topics = topicsOf(reading);
  const relationWords = new Set(
    allHops(reading).flatMap(({ link }) => link.relations.flatMap((relation) => relation.text.split(' '))),
  );
  for (const [index, token] of tokens.entries()) {
    if (topics.some((topic) => covers(topic, index)) || relationWords.has(token.text)) continue;
    const before = tokens[index - 1];
    if (token.text === 't' && before && /n['’]$/i.test(text.slice(before.start, token.start)))
      return text.slice(before.start, token.end);
    // "Is it so or not" negates nothing.
    if (negations.has(token.text) && before?.text !== 'or') return text.slice(token.start, token.end);
  }
  return null;
}

/** Whether the question offers as alternatives two entities that the reading requires both of. */
export function takesOrForAnd({ tokens }: Question, reading: Reading): boolean {
  const topics = topicsOf(reading);
  return tokens.some(
    ({ text }, index) =>
      text === 'or' &&
      topics.some(({ to }) => to === index) &&
      topics.some(({ from }) => from > index && from <= index + 2),
  );
}
