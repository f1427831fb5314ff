import { formsOfBe, formsOfDo, isPastForm, stemOf } from '../../text/english.js';
import type { Name } from '../lexicon/Name.js';
import type { Question, Word } from './Question.js';
import { covers, type Span } from './Span.js';

function doesVerb({ words }: Question, verb: Word, party: Span, form: Name['form']): boolean {
  const isLeft = party.from < verb.at;
  const by = words.find(({ text, at }) => text === 'by' && (at === 0 || (at > verb.at && at <= verb.at + 2)));
  if (by) return by.at > 0 && party.from > by.at;
  // "X was acquired" and "was X acquired?" are passive. "Located in" and "born in" have no active voice to be that of.
  const afterBe = [verb.at - 1, party.to === verb.at ? party.from - 1 : -1].some((at) =>
    formsOfBe.has(words[at]?.text ?? ''),
  );
  const isPassive = afterBe && isPastForm(verb.text) && form !== 'verbWithPreposition';
  const hasOwnSubject = words.slice(party.to, verb.at).some(({ kind }) => kind === 'name');
  return isLeft && !hasOwnSubject && !isPassive;
}

function isNoun({ words }: Question, noun: Word, party: Span): boolean | null {
  const next = words[noun.at + 1]?.text ?? '';
  if (party.from > noun.at) {
    const between = words.slice(noun.at + 1, party.from).map(({ text }) => text);
    if (next === 'of' || next === 'for' || between.some((text) => formsOfDo.has(text))) return false;
    return between.every((text) => formsOfBe.has(text)) && words[party.to]?.kind !== 'function' ? true : null;
  }
  const between = words.slice(party.to, noun.at).map(({ text }) => text);
  if (between.includes('s') || between.includes('whose')) return false;
  return between.includes('as') ||
    (next === 'of' && (between.length <= 1 || between.some((text) => formsOfBe.has(text))))
    ? true
    : null;
}

/**
 * Whether the sentence makes a party the bearer of a relation's word: the one who does the verb, or whom the noun
 * describes. Ada is the bearer in "Ada manages" and "Ada is the manager of", but not in "Ada's manager". Null if it is unclear.
 */
export function isBearer(question: Question, word: Word, party: Span, form: Name['form']): boolean | null {
  if (party.from === party.to || (party.from <= word.at && word.at < party.to)) return null;
  return word.kind === 'verb'
    ? doesVerb(question, word, party, form)
    : word.kind === 'noun'
      ? isNoun(question, word, party)
      : null;
}

/** Whether a word has its bearer at the other end from the relation's name. */
export function reversesName(word: Word, { form, wordings: [terms] }: Name): boolean {
  // `orbits` was taken for a plural, but the question uses it as a verb.
  if (word.kind === 'verb')
    return (
      form === 'noun' &&
      terms!.length === 1 &&
      terms![0]!.text.endsWith('s') &&
      stemOf(terms![0]!.text) === stemOf(word.text)
    );
  if (/^(parent|super|ancestor)/.test(word.text) && terms![0]!.text.startsWith('sub')) return true;
  // A dependency is what is depended on, while a dependent or an owner is the one who does it.
  return word.kind === 'noun' && form !== 'noun' && form !== 'nounOf' && /(enc(y|ies)|tions?|ments?)$/.test(word.text);
}

/** "The name of the capital" asks for the capital. */
export function isLightNoun({ words }: Question, { text, at }: Word): boolean {
  return /^(names?|kinds?|sorts?|types?)$/.test(text) && words[at + 1]?.text === 'of';
}

/** "Ada's mother", "the mother of Ada": such a noun is a step away from what it belongs to. */
export function isPossessed(question: Question, word: Word): boolean {
  const { words, cues } = question;
  return (
    word.kind === 'noun' &&
    word.meanings.length > 0 &&
    (words[word.at - 1]?.text === 's' || words[word.at + 1]?.text === 'of') &&
    !isLightNoun(question, word) &&
    !cues.some((cue) => covers(cue, word.at))
  );
}
