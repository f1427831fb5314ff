import * as english from '../../text/english.js';
import type { Asks, Word } from './Question.js';

export const requests =
  /^(name|list|show|give|tell|find|count|return|display|get|retrieve|report|identify|compute|calculate)$/;
const openers = /^(and|so|but|also|ok|okay|well|hey|hi|please|then|now)$/;
const auxiliaries = [english.formsOfBe, english.formsOfDo, english.formsOfHave, english.modals];
/** "What kind of music" asks for music. */
const leaning = /^(kinds?|types?|sorts?|list|different|distinct|unique|other|main)$/;

/** What sort of answer a question wants, and the token that says so. */
export function readAsks(texts: string[]): { asks: Asks; at: number } {
  const many = texts.findIndex((text, at) => text === 'how' && texts[at + 1] === 'many');
  if (many >= 0) return { asks: 'how many', at: many + 1 };
  const start = Math.max(
    0,
    texts.findIndex((text) => !openers.test(text)),
  );
  const first = texts[start] ?? '';
  // "Can you list them?" and "Is France or Spain larger?" want no yes or no.
  const polite =
    /^(you|i|we)$/.test(texts[start + 1] ?? '') && (english.modals.has(first) || texts[start + 2] === 'know');
  if (auxiliaries.some((forms) => forms.has(first)) && !polite && !texts.includes('or'))
    return { asks: 'whether', at: -1 };
  if (requests.test(first) && !texts.slice(0, 4).some((text) => english.questionWords.has(text)))
    return { asks: 'what', at: start };
  // Past the opening, a question word may only start a relative clause; the one that asks tends to come last.
  const places = [...texts.keys()].filter((at) => english.questionWords.has(texts[at]!));
  const at =
    places.find((place) => place < start + (polite ? 5 : 2)) ??
    places.findLast((place) => texts[place] === 'what' || place >= texts.length - 2) ??
    places.find((place) => texts[place] === 'which' || requests.test(first));
  if (at === undefined) return { asks: 'unmarked', at: -1 };
  const word = texts[at]!;
  if (word === 'where' || word === 'when' || word === 'how' || word === 'why') return { asks: word, at };
  return { asks: word.startsWith('who') ? 'who' : 'what', at };
}

/** The head of the first noun phrase after the asking word, or of the last link of a run of possessives. */
export function readFocus(words: Word[], asks: Asks, at: number): Word | null {
  if (asks === 'whether' || asks === 'where' || asks === 'when') return null;
  let focus: Word | null = null;
  for (const word of words.slice(at + 1)) {
    const next = words[word.at + 1]?.text;
    if (leaning.test(word.text) && next !== undefined && next !== 'is' && next !== 'are') continue;
    if (word.text === 's' && word.at > at + 1) focus = null;
    else if (word.kind === 'noun' || (word.kind === 'adjective' && asks === 'how')) focus = word;
    else if (focus) break;
    else if (word.kind === 'verb' || english.formsOfDo.has(word.text)) return null;
  }
  return focus;
}
