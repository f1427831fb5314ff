import { isInverse } from '../../graph/Graph.js';
import { cross, type Feature, feature, featureScale, featureSet, type FeatureSink } from '../../learning/features.js';
import { isFunctionWord } from '../../text/english.js';
import { likenessKinds } from '../../text/wordnet/likeness.js';
import { commonness } from '../../text/wordnet/sensesOf.js';
import type { Question, Span, Topic, Word } from '../question/Question.js';
import type { WordFit } from './Link.js';
import { fitOf, type Profile } from './profileNodes.js';
import type { Hop } from './Reading.js';

/** Each hop has at most one word that stands for it, its anchor. Any other word may lend a hop support. */
const mode = featureSet('word', ['anchor', 'support', 'topic']);
const is = featureSet('fit', [
  'name',
  'strong',
  'covered',
  'near',
  'far',
  'domain',
  'type',
  'kind',
  'common',
  'unknown',
  'turn',
  'grammar',
  'operator',
  'encoded',
  'encodedHigh',
  'beside',
  'early',
  'verbal',
  'none',
]);
const alike = likenessKinds.map((kind) => feature(`like:${kind}`));
const roles = featureSet('role', ['chain', 'branch', 'measure']);
const forms = featureSet('form', ['noun', 'nounOf', 'passive', 'verb', 'verbWithPreposition']);
const followers = featureSet('next', ['by', 'of', 'preposition', 'other']);
const syntax = featureSet('syntax', ['left', 'right', 'verb', 'noun', 'possessed', 'focus', 'toBearer', 'fromBearer']);
const order = featureSet('order', [
  'start',
  'branchStart',
  'next',
  'end',
  'outward',
  'inward',
  'toLeft',
  'toRight',
  'unplaced',
  'outermost',
  'same',
  'passesPossessive',
]);
const skipped = featureScale('skipped', 4);

function sideOf(word: Word, topic: Topic): Feature {
  return word.from < topic.from ? syntax.left : syntax.right;
}

function describeFit(sink: FeatureSink, as: Feature, fit: WordFit, hop: Hop, word: Word): void {
  const add = (id: Feature, value: number): void => {
    if (value !== 0) sink.add(cross(as, id), value);
  };
  fit.likeness?.forEach((value, kind) => add(alike[kind]!, value));
  add(is.name, fit.name);
  add(is.strong, fit.name ** 3);
  add(is.covered, fit.name * hop.link.coverage);
  add(is.early, fit.relation < hop.link.steps.length - 1 ? fit.name : 0);
  add(is.near, fit.near);
  add(is.far, fit.far);
  add(is.domain, fit.domain);
  add(is.type, word.verbal ? 0 : fit.type);
  add(is.kind, word.verbal ? 0 : fit.kind);
  const encoded = hop.link.encoded?.[word.index] ?? 0;
  add(is.encoded, encoded);
  add(is.encodedHigh, Math.max(0, encoded - 0.5));
  add(cross(is.encoded, is.none), encoded * (1 - fit.name));

  sink.add(cross(word.identity, hop.link.identity), as === mode.anchor ? 1 : 0.5);
  const value = (as === mode.anchor ? 1 : 0.5) / Math.sqrt(hop.link.terms.length);
  for (const term of hop.link.terms) sink.add(cross(word.identity, term), value);
}

export function describeAnchor(sink: FeatureSink, question: Question, word: Word, hop: Hop): void {
  const fit = hop.link.fits[word.index]!;
  const role = cross(mode.anchor, roles[hop.role]);
  sink.add(role, 1);
  sink.add(cross(role, is.name), fit.name);
  sink.add(cross(mode.anchor, word.identity), 1);
  sink.add(cross(mode.anchor, is.common), commonness(word.text));
  if (word.verbal) sink.add(cross(mode.anchor, is.verbal), 1);
  if (word.meanings[0]!.own.keys.length === 0) sink.add(cross(mode.anchor, is.unknown), 1);
  if (word.from === question.operator?.token) sink.add(cross(role, is.operator), 1);
  describeFit(sink, mode.anchor, fit, hop, word);
  if (hop.turnsBack) {
    sink.add(cross(is.turn, is.name), fit.name);
    sink.add(cross(is.turn, feature(word.meanings[0]!.stem)), 1);
  }
  if (hop.role === 'measure') return;

  // Grammar tells the direction: "who directed X" and "X is directed by whom" both lead to the one who directs.
  const relation = hop.link.relations[fit.relation]!;
  const towards =
    relation.tailIsBearer !== isInverse(hop.link.steps[fit.relation]!) ? syntax.toBearer : syntax.fromBearer;
  const shape = word.possessed
    ? syntax.possessed
    : cross(word.verbal ? syntax.verb : syntax.noun, followers[word.followedBy]);
  const grammar = cross(cross(sideOf(word, hop.topic), shape), towards);
  const trust = 0.3 + 0.7 * fit.name;
  sink.add(cross(is.grammar, grammar), trust);
  sink.add(cross(grammar, forms[relation.form]), trust);
  if (word === question.focus && !word.verbal) sink.add(cross(syntax.focus, towards), trust);
  sink.add(cross(cross(word.identity, cross(sideOf(word, hop.topic), shape)), hop.link.identity), 0.7);
}

export function describeSupport(sink: FeatureSink, word: Word, hop: Hop): void {
  sink.add(mode.support, 1);
  describeFit(sink, mode.support, hop.link.fits[word.index]!, hop, word);
}

/** A word that only says what the topic is, as "film" does in "the film Alien". */
export function describeTopicWord(sink: FeatureSink, word: Word, topic: Topic, profile: Profile): void {
  const { type, kind } = fitOf(word.meanings, profile);
  const beside = word.to === topic.from || word.from === topic.to;
  sink.add(mode.topic, 1);
  sink.add(cross(mode.topic, is.type), Math.max(type, kind));
  if (beside && !word.verbal) sink.add(cross(cross(mode.topic, is.beside), sideOf(word, topic)), 1);
}

function wordsBetween(question: Question, topic: Topic, first: Span, second: Span): Word[] {
  const from = Math.min(first.to, second.to);
  const to = Math.max(first.from, second.from);
  return question.words.filter(
    (word) => word.from >= from && word.to <= to && (word.to <= topic.from || word.from >= topic.to),
  );
}

/** The function word, if any, that joins a word to its neighbour on the topic's side. */
function connective(question: Question, word: Word, topic: Topic): Feature {
  const text = question.tokens[word.from < topic.from ? word.to : word.from - 1]?.text ?? '';
  return feature(isFunctionWord(text) ? text : '');
}

/** English unfolds a chain outwards from its topic: "the capital of the country of Ada's birth". */
export function describeOrder(
  sink: FeatureSink,
  question: Question,
  topic: Topic,
  previous: Word | null,
  word: Word,
  branch: boolean,
): void {
  const phase = previous ? order.next : branch ? order.branchStart : order.start;
  if (topic.from === topic.to && !previous) return sink.add(cross(phase, order.unplaced), 1);
  const side = sideOf(word, topic);
  let way = side;
  let passed = wordsBetween(question, topic, topic, word);
  if (previous?.from === word.from)
    way = word.index < previous.index === (side === syntax.right) ? order.inward : order.same;
  else if (previous && sideOf(previous, topic) === side) {
    way = cross(side, word.from < previous.from === (side === syntax.left) ? order.outward : order.inward);
    passed = wordsBetween(question, topic, previous, word);
  } else if (previous) way = side === syntax.left ? order.toLeft : order.toRight;
  const move = cross(phase, way);
  sink.add(move, 1);
  sink.add(cross(phase, skipped(passed.length)), 1);
  sink.add(cross(move, connective(question, word, topic)), 1);
  if (word.possessed) sink.add(cross(move, syntax.possessed), 1);
  if (word.verbal) sink.add(cross(move, syntax.verb), 1);
  // A possessive binds before anything on the left.
  const after = previous && previous.from > topic.from ? previous.to : topic.to;
  const possessive = question.words.some((other) => other.possessed && other.from === after + 1 && other !== word);
  if (possessive && (!previous || previous.from > topic.from)) sink.add(order.passesPossessive, 1);
}

export function describeLastAnchor(sink: FeatureSink, question: Question, topic: Topic, word: Word): void {
  const side = sideOf(word, topic);
  const beyond = question.words.filter((other) =>
    side === syntax.left ? other.from < word.from : other.from > word.from,
  );
  sink.add(cross(cross(order.end, side), skipped(beyond.length)), 1);
  if (word === question.focus) sink.add(cross(order.end, syntax.focus), 1);
}
