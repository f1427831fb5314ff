import { cross, feature, featureScale, featureSet, type FeatureSink, Scope } from '../../learning/features.js';
import { logitOf } from '../../learning/logistic.js';
import { describeEncodedChain } from '../encoder/encoderFeatures.js';
import { overlaps, type Question } from '../question/Question.js';
import { type Reading, topicsOf } from './Reading.js';

const is = featureSet('reading', [
  'linked',
  'returns',
  'main',
  'missed',
  'spread',
  'thinning',
  'widest',
  'narrows',
  'atNameless',
  'atEnd',
  'measure',
  'lone',
  'holds',
  'hasRole',
  'plural',
  'singular',
  'unused',
  'sequence',
  'literalTopic',
  'mainFirst',
  'roomy',
]);
const repeats = featureSet('repeats', ['topic', 'mentioned', 'level']);
const depth = featureScale('depth', 6);
const branchLength = featureScale('branch', 3);
const stepsBeyond = featureScale('stepsBeyond', 3);
const hopsBeyond = featureScale('hopsBeyond', 3);
// Whether a step through a nameless node counts as a hop differs from graph to graph.
const ownGraph = feature('own graph', Scope.local);
const jointsLeft = featureScale('jointsLeft', 5);
const wordCount = featureScale('words', 10);
const size = featureScale('size', 5);

/** What a walk is worth so far, whether or not it ends here. */
export function describeWalk(sink: FeatureSink, question: Question, reading: Reading): void {
  const used = topicsOf(reading);
  for (const topic of used) sink.add(is.linked, Math.min(0, logitOf(topic.chance) - 2) / 2);
  sink.add(is.main, Math.log(reading.topic.chance));
  sink.add(is.spread, reading.spread / 3);
  sink.add(is.thinning, reading.thinning / 2);
  sink.add(is.widest, Math.log(reading.widest) / 4);
  sink.add(is.returns, reading.returns);
  if (reading.topic.entity.kind === 'literal') sink.add(is.literalTopic, 1);
  for (const branch of reading.branches) {
    sink.add(branchLength(branch.hops.length), 1);
    if (branch.narrows) sink.add(is.narrows, 1);
    if (branch.atNameless) sink.add(is.atNameless, 1);
  }
  if (reading.measure && question.operator) {
    const { hop, by, choices } = reading.measure;
    const kind = feature(by === 'count' ? 'count' : (hop.link.reaches.value ?? ''));
    sink.add(is.measure, 1);
    sink.add(cross(cross(is.measure, kind), depth(question.operator.forDates === 0 ? 0 : 1)), 1);
    if (by === 'value' && choices === 1) sink.add(is.lone, 1);
  }
  for (let index = 1; index < reading.hops.length; index++) {
    sink.add(cross(reading.hops[index - 1]!.link.identity, reading.hops[index]!.link.identity), 0.5);
  }
}

/** What it is worth to stop here. */
export function describeEnding(sink: FeatureSink, question: Question, reading: Reading): void {
  const used = topicsOf(reading);
  const hops = depth(reading.hops.length);
  const steps = reading.hops.reduce((sum, hop) => sum + hop.link.steps.length, 0);
  sink.add(hops, 1);
  describeEncodedChain(sink, reading);
  sink.add(cross(hops, wordCount(question.words.length)), 0.3);
  for (let index = 0; index < question.deeperThan.length; index++) {
    const odds = question.deeperThan[index]! / 3;
    if (steps > index + 1) sink.add(cross(stepsBeyond(index), ownGraph), odds);
    if (reading.hops.length > index + 1) sink.add(hopsBeyond(index), odds);
  }
  for (const topic of question.topics) {
    const accounted = used.some(
      (other) => other === topic || overlaps(other, topic) || other.entity.name === topic.entity.name,
    );
    if (!accounted) sink.add(is.missed, topic.chance);
  }
  if (reading.branches.length > 0) {
    if (reading.branches.some((branch) => branch.after === reading.hops.length)) sink.add(is.atEnd, 1);
  } else if (
    question.topics.some((topic) => topic.chance >= 0.5 && !overlaps(topic, reading.topic) && topic !== reading.topic)
  ) {
    const first = question.topics.every((topic) => topic.from >= reading.topic.from || topic.chance < 0.5);
    if (first) sink.add(is.mainFirst, 1);
  }
  const spare = jointsLeft(2 + question.joints - reading.hops.length - reading.branches.length);
  sink.add(spare, 1);
  sink.add(cross(is.roomy, spare), 1 - reading.hops[0]!.link.crowding);
  if (reading.returns > 0) sink.add(cross(is.returns, spare), reading.returns);
  if (reading.repeats) sink.add(cross(repeats[reading.repeats], spare), 1);
  if (reading.repeats) sink.add(repeats[reading.repeats], 1);
  if (reading.repeats && reading.hops.length > 1)
    sink.add(cross(repeats[reading.repeats], reading.hops.at(-1)!.link.identity), 1);
  const amount = size(Math.log(reading.size) / Math.log(5) + (reading.size > 1 ? 1 : 0));
  sink.add(amount, 1);
  if (question.focus && !question.focus.verbal)
    sink.add(cross(amount, question.focus.plural ? is.plural : is.singular), 1);
  if (question.asks === 'whether') {
    if (!reading.check) sink.add(is.unused, 1);
    if (reading.check?.holds) sink.add(is.holds, 1);
    if (reading.check?.hasRole) sink.add(is.hasRole, 1);
  }
  const sequence = reading.hops.reduce((id, hop) => cross(id, hop.link.identity), is.sequence);
  sink.add(sequence, 1);
  for (const word of question.words) sink.add(cross(word.identity, hops), 0.3);
}
