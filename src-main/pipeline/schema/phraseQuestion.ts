import { isPastForm, isPluralForm } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import { isNameLike, nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import type { RelationReading } from './readRelation.js';

function plainName({ text }: RelationReading): string {
  return text.replace(/^(has|is|in|on|at) /, '');
}

/** "The capital of X", where the step can be said as a noun. */
export function nounPhrase(relation: RelationReading, inverse: boolean, of: string): string | null {
  const words = plainName(relation);
  if (relation.form === 'noun' && !inverse)
    return `the ${words} ${isPastForm(words.split(' ').at(-1)!) ? 'in' : 'of'} ${of}`;
  return relation.form === 'nounOf' && inverse ? `the ${words} ${of}` : null;
}

function looksLikePerson(name: string): boolean {
  return /^\p{Lu}\S+( \p{Lu}\S+){1,2}$/u.test(name) && isNameLike(wordsOf(name)[0] ?? '');
}

/** A question that one step answers. `answers` are some of the names that it leads to. */
export function phraseQuestion(relation: RelationReading, inverse: boolean, about: string, answers: string[]): string {
  const { form, head } = relation;
  const words = plainName(relation);
  const headWord = head?.meaning.word ?? '';
  const phrase = nounPhrase(relation, inverse, about);
  if (phrase)
    return `${nounCategory(headWord) === Category.person ? 'Who' : 'What'} ${isPluralForm(headWord) ? 'are' : 'is'} ${phrase}?`;
  if (form === 'noun') return `What has ${about} ${isPluralForm(headWord) ? 'among' : 'as'} its ${words}?`;
  if (form === 'nounOf') return `What is ${about} ${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}?`;
  const be = form === 'passive' ? 'was' : 'is';
  const needsBe = form !== 'verb' && isPastForm(words.split(' ')[0]!);
  if (inverse) return `What ${needsBe ? `${be} ` : ''}${words} ${about}?`;
  const asks = form === 'passive' && answers.every(looksLikePerson) ? 'Who' : 'What';
  if (needsBe) return `${asks} ${be} ${about} ${words}?`;
  return /^\w+[^s]s\b/.test(words) && !/^\w+[iho]es\b/.test(words)
    ? `What does ${about} ${words.replace(/s\b/, '')}?`
    : `${about} ${words} what?`;
}
