import { isInverse } from '../../graph/Graph.js';
import {
  cross,
  type Feature,
  feature,
  featureScale,
  featureSet,
  type FeatureSink,
  Scope,
} from '../../learning/features.js';
import { memoizeFor } from '../../text/memoize.js';
import { likenessTo } from '../../text/wordnet/likeness.js';
import { meaningOf } from '../../text/wordnet/meaningOf.js';
import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { describeEncodedFocus } from '../encoder/encoderFeatures.js';
import { type Asks, covers, type Question } from '../question/Question.js';
import type { Link } from './Link.js';
import type { Hop } from './Reading.js';

const is = featureSet('hop', [
  'inverse',
  'crowded',
  'nameless',
  'turnsBack',
  'shared',
  'typing',
  'coverage',
  'firstCoverage',
  'unanchored',
]);
const last = featureSet('last', [
  'hop',
  'focusName',
  'focusType',
  'focusKind',
  'focusFar',
  'focusCategory',
  'focusMisfit',
  'asked',
  'name',
  'type',
  'relation',
  'agent',
  'focusValue',
  'focusBehind',
  'wanted',
  'wantedAtAll',
  'focusCategoryAtAll',
]);
const roles = featureSet('hop', ['chain', 'branch', 'measure']);
const values = featureSet('value', ['date', 'year', 'number', 'text', 'entity']);
const asking = featureSet('asks', ['who', 'where', 'when', 'what', 'how many', 'how', 'whether', 'unmarked']);
const place = featureScale('place', 4);
const category = featureScale('category', 46);

const askedFor: Partial<Record<Asks, string[]>> = {
  who: ['person'],
  where: ['place', 'location'],
  when: ['date', 'year', 'time'],
  'how many': ['number', 'count'],
};

const categoryAskedFor: Partial<Record<Asks, number>> = {
  who: Category.person,
  where: Category.location,
  when: Category.time,
};

/** The question as words and pairs of words, with its entities left out. */
const phrasesOf = memoizeFor((question: Question): Feature[] => {
  const named = (index: number): boolean => question.topics.some((topic) => topic.chance > 0.5 && covers(topic, index));
  const texts = question.tokens
    .map((token, index) => (named(index) ? '@' : token.text))
    .filter((text, index, all) => text !== '@' || all[index - 1] !== '@');
  const pairs = ['^', ...texts].map((text, index) => `${text} ${texts[index] ?? '$'}`);
  return [...new Set(pairs)].slice(0, 40).map((pair) => feature(`pair:${pair}`, Scope.local));
});

function describePhrases(sink: FeatureSink, question: Question, slot: Feature): void {
  if (!sink.hasLocal) return;
  for (const word of question.words) sink.add(cross(word.identity, slot), 0.3);
  for (const phrase of phrasesOf(question)) sink.add(cross(phrase, slot), 0.25);
}

/** What a hop is worth wherever the question's words fall. */
export function describeHop(sink: FeatureSink, question: Question, hop: Hop): void {
  const { link } = hop;
  const role = roles[hop.role];
  sink.add(cross(role, place(hop.place)), 1);
  if (hop.place > 0) sink.add(is.crowded, link.crowding * 2);
  if (link.steps.some(isInverse)) sink.add(cross(role, is.inverse), 1);
  if (link.steps.length > 1) sink.add(cross(role, is.nameless), link.steps.length - 1);
  if (link.relations[0]!.typing) sink.add(cross(cross(role, is.typing), place(link.steps[0]! & 1)), 1);
  // The hop before has already earned what the question says of this name.
  if (!hop.turnsBack) sink.add(cross(role, is.coverage), link.coverage);
  if (link.steps.length > 1) sink.add(is.firstCoverage, link.firstCoverage);
  if (hop.turnsBack) {
    sink.add(is.turnsBack, 1);
    if (question.shares) sink.add(is.shared, 3);
    for (const word of question.words) sink.add(cross(is.turnsBack, word.identity), 0.5);
  }
  sink.add(link.identity, 0.5);
  sink.add(cross(cross(role, place(hop.place)), link.identity), 0.5);
  for (const term of link.terms) sink.add(term, 0.3 / link.terms.length);
  if (hop.role === 'chain') describePhrases(sink, question, cross(place(hop.place), link.identity));
}

/** A hop that no word stands for. */
export function describeUnanchored(sink: FeatureSink, hop: Hop): void {
  sink.add(cross(is.unanchored, roles[hop.role]), 1);
  if (hop.place === 0) sink.add(cross(cross(is.unanchored, roles[hop.role]), place(0)), 1);
  if (hop.turnsBack) sink.add(cross(is.unanchored, is.turnsBack), 1);
  else sink.add(cross(is.unanchored, is.coverage), hop.link.coverage * 2);
  sink.add(cross(is.unanchored, hop.link.identity), 0.5);
}

/** The noun that says what a link reaches, where its name has one. */
function roleOf(link: Link): string | undefined {
  const relation = link.relations.at(-1)!;
  return relation.tailIsBearer !== isInverse(link.steps.at(-1)!) ? relation.head?.meaning.word : undefined;
}

/** How many signs, up to two, put what a link reaches in one of the dictionary's broad classes. */
function categoryVotes(link: Link, wanted: number): number {
  const { nameCategory, types } = link.reaches;
  const categories = [
    nameCategory,
    nounCategory(roleOf(link) ?? ''),
    ...types.slice(0, 3).map(({ term }) => nounCategory(term.meaning.word)),
  ];
  return wanted < 0 ? 0 : Math.min(2, categories.filter((one) => one === wanted).length);
}

/** The same for the class that "who", "where" or "when" asks for. */
export function kindVotes({ asks }: Question, link: Link): number {
  const dated = link.reaches.value === 'date' || link.reaches.value === 'year';
  return asks === 'when' && dated ? 2 : categoryVotes(link, categoryAskedFor[asks] ?? -1);
}

/** Whether the last link reaches the kind of thing that the question asks for. */
export function describeLastLink(sink: FeatureSink, question: Question, link: Link): void {
  const { reaches } = link;
  const { focus } = question;
  const relation = link.relations.at(-1)!;
  const inverse = isInverse(link.steps.at(-1)!);
  const toBearer = relation.tailIsBearer !== inverse;
  const asks = asking[question.asks];
  const value = values[reaches.value ?? 'entity'];

  sink.add(cross(asks, value), 1);
  sink.add(cross(cross(asks, last.name), category(reaches.nameCategory + 1)), 0.3);
  for (const { term, share } of reaches.types.slice(0, 3)) {
    sink.add(cross(cross(asks, last.type), category(nounCategory(term.meaning.word) + 1)), share / 4);
    sink.add(cross(cross(asks, last.type), term.identity), share / 2);
    if (focus) sink.add(cross(cross(focus.identity, last.type), term.identity), share / 2);
  }
  const isNoun = relation.form === 'noun' || relation.form === 'nounOf';
  const role = roleOf(link);
  if (role) sink.add(cross(cross(asks, last.relation), category(nounCategory(role) + 1)), 0.3);
  if (!isNoun) sink.add(cross(cross(asks, last.agent), place(Number(toBearer))), 1);
  const described = inverse ? relation.headType : relation.terms;
  let asked = 0;
  for (const word of askedFor[question.asks] ?? []) {
    const compare = likenessTo(meaningOf(word));
    for (const term of described) asked = Math.max(asked, compare(term.meaning).closeness);
  }
  sink.add(cross(asks, last.asked), asked ** 2);
  const votes = kindVotes(question, link);
  sink.add(last.wanted, votes);
  sink.add(last.wantedAtAll, Math.sign(votes) * 2);
  for (const term of link.terms) sink.add(cross(asks, term), 0.5 / Math.sqrt(link.terms.length));

  if (focus && !focus.verbal) {
    const fit = link.fits[focus.index]!;
    const name = toBearer && fit.relation === link.steps.length - 1 ? fit.name : 0;
    // The name describes the end that the link leaves, so it leads away from what is wanted.
    if (!toBearer && isNoun) sink.add(last.focusBehind, fit.name);
    const wanted = nounCategory(focus.text);
    if (toBearer) describeEncodedFocus(sink, link, focus);
    sink.add(last.focusName, name);
    sink.add(last.focusType, fit.type);
    sink.add(last.focusKind, fit.kind);
    sink.add(last.focusFar, fit.far);
    sink.add(last.focusMisfit, 1 - Math.max(name, fit.type, fit.kind, fit.far));
    const focusVotes = categoryVotes(link, wanted);
    sink.add(last.focusCategory, focusVotes / 2);
    sink.add(last.focusCategoryAtAll, Math.sign(focusVotes));
    if (reaches.value) sink.add(cross(cross(last.focusValue, value), category(wanted + 1)), 1);
  }
  const slot = cross(last.hop, link.identity);
  sink.add(slot, 0.5);
  sink.add(cross(asks, slot), 0.5);
  if (focus) sink.add(cross(cross(focus.identity, last.focusName), slot), 0.7);
  describePhrases(sink, question, slot);
}
