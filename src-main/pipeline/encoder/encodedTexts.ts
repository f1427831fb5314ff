import { isInverse } from '../../graph/Graph.js';
import { formsOfBe, questionWords } from '../../text/english.js';
import type { Link } from '../chains/Link.js';
import { settledTokens } from '../question/parseQuestion.js';
import type { Question, Word } from '../question/Question.js';

const answersRead = 2;
const phraseReach = { before: 2, after: 3 };
const joints = new Set(['s', 'of', 'the', 'that', 'and', ...questionWords, ...formsOfBe]);

export function nameOf(link: Link): string {
  return [...new Set(link.relations.map(({ text }) => text))].join(' ');
}

/** The name with the words of its id that say what it joins. */
export function typedNameOf(link: Link): string {
  const words = link.relations.flatMap(({ text, headType }, index) => {
    const type = headType.map((term) => term.meaning.word).join(' ');
    return isInverse(link.steps[index]!) ? [text, type] : [type, text];
  });
  return [...new Set(words.join(' ').split(' '))].join(' ').trim();
}

export function answersOf(link: Link): string[] {
  return link.reaches.names.slice(0, answersRead);
}

/** Names would dominate the vector, and no relation is about them. */
export function withoutNames({ tokens, topics }: Question): string {
  const settled = settledTokens(tokens, topics);
  return tokens.flatMap((token, index) => (settled[index] ? [] : [token.text])).join(' ');
}

/** The word with its neighbours, up to the nearest name or joint of the sentence. */
export function phraseAround({ tokens, topics }: Question, word: Word): string {
  const settled = settledTokens(tokens, topics);
  const belongs = (index: number): boolean => !!tokens[index] && !settled[index] && !joints.has(tokens[index].text);
  let { from, to } = word;
  while (from > word.from - phraseReach.before && belongs(from - 1)) from--;
  while (to < word.to + phraseReach.after && belongs(to)) to++;
  return tokens
    .slice(from, to)
    .map((token) => token.text)
    .join(' ');
}
