import { isInverse } from '../../graph/Graph.js';
import { cross, type Feature, feature, featureScale, featureSet, type FeatureSink } from '../../learning/features.js';
import { isFunctionWord } from '../../text/english.js';
import { likenessKinds } from '../../text/wordnet/likeness.js';
import { describeEncodedAnchor } from '../encoder/encoderFeatures.js';
import type { Question, Span, Topic, Word } from '../question/Question.js';
import type { WordFit } from './Link.js';
import type { Hop } from './Reading.js';

/** Each hop has at most one word that stands for it, its anchor. */
const anchor = feature('word:anchor');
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
  'early',
  'verbal',
  'doubt',
  'familiar',
  'shape',
  'roomy',
  'light',
  'taken',
  'relational',
  'borrowed',
]);
const alike = likenessKinds.map((kind) => feature(`like:${kind}`));
const roles = featureSet('role', ['chain', 'branch', 'measure']);
const forms = featureSet('form', ['noun', 'nounOf', 'passive', 'verb', 'verbWithPreposition']);
const followers = featureSet('next', ['by', 'of', 'preposition', 'other']);
const syntax = featureSet('syntax', ['left', 'right', 'verb', 'noun', 'possessed', 'focus', 'beforeTopic']);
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
  'samePhrase',
]);
const skipped = featureScale('skipped', 4);

function sideOf(word: Word, topic: Topic): Feature {
  return word.from < topic.from ? syntax.left : syntax.right;
}

/** A noun that owns or is owned is a step of its own, not a second word for another. */
function isRelational({ light, possessed, followedBy }: Word): boolean {
  return !light && (possessed || followedBy === 'of');
}

function addFit(sink: FeatureSink, first: Feature, second: Feature, value: number): void {
  if (value !== 0) sink.add(cross(first, second), value);
}

function describeFit(sink: FeatureSink, fit: WordFit, hop: Hop, word: Word): void {
  if (fit.likeness) {
    for (let kind = 0; kind < alike.length; kind++) addFit(sink, anchor, alike[kind]!, fit.likeness[kind]!);
    addFit(sink, anchor, is.name, fit.name * 2);
    addFit(sink, anchor, is.strong, fit.name * fit.name * fit.name);
    addFit(sink, anchor, is.covered, fit.name * hop.link.coverage);
    if (fit.relation < hop.link.steps.length - 1) addFit(sink, anchor, is.early, fit.name);
  }
  addFit(sink, anchor, is.near, fit.near);
  addFit(sink, anchor, is.far, fit.far);
  addFit(sink, anchor, is.domain, fit.domain);
  if (!word.verbal) {
    addFit(sink, anchor, is.type, fit.type);
    addFit(sink, anchor, is.kind, fit.kind);
  }
  describeEncodedAnchor(sink, hop.link, word);
  describePairing(sink, word, hop, 1);
}

/** Where training notes how reliably a word goes with a relation. It is no part of a reading's score. */
export function familiarity(word: Word, { link }: Hop): Feature {
  return cross(cross(is.familiar, word.identity), link.identity);
}

/** The word crossed with the relation, and with the words of its name. */
export function describePairing(sink: FeatureSink, word: Word, { link }: Hop, strength: number): void {
  if (sink.hasLocal) sink.add(cross(word.identity, link.identity), strength);
  const value = strength / Math.sqrt(link.terms.length);
  for (const term of link.terms) sink.add(cross(word.identity, term), value);
}

function shapeOf(question: Question, word: Word, topic: Topic): Feature {
  if (word.possessed) return syntax.possessed;
  if (word.verbal) return cross(syntax.verb, followers[word.followedBy]);
  if (word.followedBy === 'of') return cross(syntax.noun, followers.of);
  if (word.to === topic.from) return syntax.beforeTopic;
  return word === question.focus ? syntax.focus : cross(syntax.noun, followers[word.followedBy]);
}

export function describeAnchor(sink: FeatureSink, question: Question, word: Word, hop: Hop): void {
  const fit = hop.link.fits[word.index]!;
  const role = cross(anchor, roles[hop.role]);
  sink.add(role, 1);
  sink.add(cross(role, is.name), fit.name);
  const roomy = 1 - hop.link.crowding;
  sink.add(is.roomy, roomy * 2);
  sink.add(cross(is.roomy, is.name), roomy * fit.name * 2);
  addFit(sink, anchor, is.taken, fit.taken);
  // The question has the hop's name, but in some other word than this.
  if (!hop.turnsBack) addFit(sink, anchor, is.borrowed, Math.max(0, hop.link.coverage - fit.name) * 2);
  addFit(sink, is.roomy, is.taken, roomy * fit.taken * 2);
  if (isRelational(word)) addFit(sink, is.roomy, is.relational, roomy * 2 * (1 - fit.name));
  sink.add(cross(anchor, word.identity), 1);
  sink.add(cross(anchor, is.common), word.commonness);
  if (word.verbal) sink.add(cross(anchor, is.verbal), 1);
  if (word.light) sink.add(cross(anchor, is.light), 1);
  if (word.meanings[0]!.own.keys.length === 0) sink.add(cross(anchor, is.unknown), 1 - fit.name);
  if (word.from === question.operator?.token) sink.add(cross(role, is.operator), 1);
  describeFit(sink, fit, hop, word);
  if (hop.turnsBack) {
    sink.add(cross(is.turn, is.name), fit.name);
    sink.add(cross(is.turn, feature(word.meanings[0]!.stem)), 1);
  }
  if (hop.role === 'measure') return;

  // Grammar tells the direction: "who directed X" and "X is directed by whom" both lead to the one who directs.
  const relation = hop.link.relations[fit.relation]!;
  const towards = relation.tailIsBearer !== isInverse(hop.link.steps[fit.relation]!) ? 1 : -1;
  const shape = shapeOf(question, word, hop.topic);
  const grammar = cross(sideOf(word, hop.topic), shape);
  // A verb inside a noun's name, as in "languages spoken", has no subject among the two ends.
  const trust =
    (0.2 + 0.8 * fit.name) * (word.verbal && relation.form === 'noun' && relation.terms.length > 1 ? 0.3 : 1);
  // A word that the dictionary cannot tie to the relation may still stand for it, where the sentence leaves it no other job.
  const doubt = Math.max(0, 1 - fit.name * 1.6);
  if (doubt > 0) {
    sink.add(cross(is.doubt, grammar), doubt);
    sink.add(cross(is.doubt, skipped(hop.place)), doubt);
    // "Ada's friend" is something that Ada has, and hardly the way back along another relation.
    if (isRelational(word))
      sink.add(cross(is.relational, hop.turnsBack ? is.turn : is.grammar), doubt * (hop.turnsBack ? 2 : towards));
  }
  sink.add(cross(is.grammar, grammar), trust * towards);
  sink.add(cross(is.shape, grammar), 0.5);
  sink.add(cross(grammar, forms[relation.form]), (trust * towards) / 2);
  if (sink.hasLocal) sink.add(cross(cross(word.identity, grammar), hop.link.identity), 0.7);
}

function wordsBetween(question: Question, topic: Topic, first: Span, second: Span): Word[] {
  const from = Math.min(first.to, second.to);
  const to = Math.max(first.from, second.from);
  return question.words.filter(
    (word) => !word.light && word.from >= from && word.to <= to && (word.to <= topic.from || word.from >= topic.to),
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
  if (previous?.phrase === word.phrase) sink.add(order.samePhrase, 5);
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
  const beyond = question.words.filter(
    (other) => !other.light && (side === syntax.left ? other.from < word.from : other.from > word.from),
  );
  sink.add(cross(cross(order.end, side), skipped(beyond.length)), 1);
  if (word === question.focus) sink.add(cross(order.end, syntax.focus), 1);
}
