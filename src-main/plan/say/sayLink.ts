import type { ReadingPart } from '../../api/answer.js';
import type { Link } from '../../api/plan.js';
import { relationPhrase } from '../../schema/relationPhrase.js';
import { baseForms, isIrregular, isPastForm, prepositions } from '../../text/english.js';
import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { agreeing, singular, withArticle } from './grammar.js';
import { type Clause, enclosed, opening, prefixed, suffixed } from './Part.js';
import type { Wording } from './Wording.js';

/** A link as it is met from the node that is being described. */
export interface Way extends Pick<Link, 'relations' | 'repeat' | 'optional'> {
  /** The described node is the head of the fact. */
  outward: boolean;
  eitherWay: boolean;
}

/** The words for the node at the far end. */
export interface FarEnd {
  parts: ReadingPart[];
  many: boolean;
  /** Nothing is asked of it but that it exists. */
  bare: boolean;
  /** What its type is called. */
  noun: string | undefined;
}

export interface Subject {
  many: boolean;
  negated: boolean;
}

const places = new Set<number | null | undefined>([Category.location, Category.naturalObject]);

/** "The capital of", where a link's relation says what the node at its tail is. */
export function roleOf(way: Way, wording: Wording): string | null {
  if (way.relations.length > 1 || way.repeat || way.optional) return null;
  const relation = way.relations[0]!;
  const { form, tailNoun } = wording.phrase(relation);
  if (way.outward) return form === 'nounOf' && way.eitherWay ? wording.relationName(relation).slice(0, -3) : null;
  return form === 'noun' || (form === 'passive' && tailNoun) ? tailRole(relation, wording) : null;
}

/** "Actor" for "starred actors", and "place of birth" as it is. */
function tailRole(relation: string, wording: Wording): string {
  const { words, tailNoun } = wording.phrase(relation);
  return (isPastForm(words[0] ?? '') && tailNoun) || wording.valueNoun(relation);
}

export function sayLink(way: Way, far: FarEnd, subject: Subject, wording: Wording): Clause {
  const { lead, parts } = plainLink(way, far, subject, wording);
  const isSymmetric = way.relations.every((relation) => wording.property(relation)?.symmetric);
  const notes = [
    way.eitherWay && !isSymmetric && 'either way',
    way.repeat && 'at any depth',
    way.repeat === 'any' && 'itself included',
    way.optional && 'if any',
  ].filter(Boolean);
  const noted = notes.length === 0 ? parts : opening(parts, ({ text }) => ({ text: `${text} (${notes.join(', ')})` }));
  return { lead, parts: noted };
}

function plainLink(way: Way, far: FarEnd, { many, negated }: Subject, wording: Wording): Clause {
  const names = way.relations.map((relation) => wording.relationName(relation).replace(/^(?:is|was) (?=.)/, ''));
  const relation = way.relations[0]!;
  const { form } = wording.phrase(relation);
  const be = (plural: boolean): string => `${plural ? 'are' : 'is'}${negated ? ' not' : ''}`;
  const outward = way.outward || (way.eitherWay && form !== 'noun');

  if (form === 'noun') {
    const noun = way.relations.map((id) => singular(tailRole(id, wording))).join(' or ');
    if (!outward) return { lead: 'that', parts: prefixed(`${be(many)} the ${noun} of`, far.parts) };
    if (far.bare)
      return { lead: 'with', parts: opening(far.parts, () => ({ text: negated ? `no ${noun}` : withArticle(noun) })) };
    if (noun === far.noun && places.has(nounCategory(noun))) {
      return { lead: '', parts: prefixed(negated ? 'not in' : 'in', far.parts) };
    }
    if (far.parts[0]!.text === withArticle(noun)) {
      return { lead: 'with', parts: negated ? opening(far.parts, () => ({ text: `no ${noun}` })) : far.parts };
    }
    return { lead: 'whose', parts: prefixed(`${noun} ${be(false)}`, far.parts) };
  }

  if (far.parts[0]!.text === 'a thing')
    far = { ...far, parts: opening(far.parts, () => ({ text: negated ? 'anything' : 'something' })) };
  if (needsBe(names[0]!)) {
    const words = names.join(' or ');
    if (outward && form === 'nounOf') return { lead: 'that', parts: prefixed(`${be(many)} ${words}`, far.parts) };
    if (outward) return { lead: '', parts: prefixed(negated ? `not ${words}` : words, far.parts) };
    return { lead: '', parts: suffixed(prefixed('that', enclosed(far.parts)), `${be(far.many)} ${words}`) };
  }
  const verbs = (plural: boolean): string => names.map((name) => verbPhrase(name, plural, negated)).join(' or ');
  // "That a drug does not treat" would hold of nearly anything.
  if (!outward && negated && /^an? /.test(far.parts[0]!.text)) {
    const none = opening(far.parts, ({ text }) => ({ text: text.replace(/^an?/, 'no') }));
    return plainLink(way, { ...far, parts: none }, { many, negated: false }, wording);
  }
  if (outward) return { lead: 'that', parts: prefixed(verbs(many), far.parts) };
  return { lead: '', parts: suffixed(prefixed('that', enclosed(far.parts)), verbs(far.many)) };
}

/** "Located in" and "part of" need a verb before them, unlike "acted in" and "borders". */
function needsBe(name: string): boolean {
  const { form, words, headNoun } = relationPhrase(name);
  if (form !== 'verb') return true;
  if (prepositions.has(words[0]!)) return true;
  return (
    words.length > 1 &&
    isPastForm(words[0]!) &&
    prepositions.has(words.at(-1)!) &&
    (!headNoun || /^(born|located|based)$/.test(words[0]!))
  );
}

function verbPhrase(name: string, many: boolean, negated: boolean): string {
  const [verb, ...rest] = name.split(' ') as [string, ...string[]];
  if (verb === 'not' && rest.length > 0)
    return negated ? `${many ? 'lack' : 'lacks'} “${name}”` : verbPhrase(rest.join(' '), many, true);
  if (isPastForm(verb)) {
    const base = isIrregular(verb) ? baseForms(verb, 'verb')[1] : undefined;
    return negated ? (base ? ['did not', base, ...rest] : ['never', verb, ...rest]).join(' ') : name;
  }
  const words = negated ? [many ? 'do not' : 'does not', agreeing(verb, true)] : [agreeing(verb, many)];
  return [...words, ...rest].join(' ');
}
