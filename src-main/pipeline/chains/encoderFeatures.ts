import { cross, type Feature, featureSet, type FeatureSink, Scope } from '../../learning/features.js';
import type { Word } from '../question/Question.js';
import type { Link } from './Link.js';
import type { Hop } from './Reading.js';

const word = featureSet(
  'encoded word',
  ['bias', 'name', 'high', 'behind', 'dictionary', 'news', 'reached', 'light'],
  Scope.encoder,
);
const whole = featureSet(
  'encoded question',
  ['bias', 'name', 'typed', 'lastName', 'lastTyped', 'lastReached', 'focusName', 'focusReached'],
  Scope.encoder,
);

/** `as` says whether the word anchors the link or supports it. */
export function describeEncodedWord(sink: FeatureSink, as: Feature, link: Link, { index, light }: Word): void {
  if (!link.encoded) return;
  const { name, behind, reached } = link.encoded.words[index]!;
  const dictionary = link.fits[index]!.name;
  // The bias and the dictionary's own weight let the encoder take over a share of the score, rather than add to it.
  sink.add(cross(as, word.bias), 1);
  sink.add(cross(as, word.dictionary), dictionary * 2);
  sink.add(cross(as, word.name), name * 3);
  sink.add(cross(as, word.high), Math.max(0, name - 0.4) * 3);
  sink.add(cross(as, word.behind), behind * 3);
  sink.add(cross(as, word.news), name * (1 - dictionary) * 3);
  sink.add(cross(as, word.reached), reached * 3);
  if (light) sink.add(cross(as, word.light), name * 3);
}

export function describeEncodedHop(sink: FeatureSink, { link: { encoded } }: Hop): void {
  if (!encoded) return;
  sink.add(whole.bias, 1);
  sink.add(whole.name, encoded.name * 3);
  sink.add(whole.typed, encoded.typed * 3);
}

export function describeEncodedEnding(
  sink: FeatureSink,
  { encoded }: Link,
  focus: Word | null,
  toBearer: boolean,
): void {
  if (!encoded) return;
  sink.add(whole.lastName, encoded.name * 3);
  sink.add(whole.lastTyped, encoded.typed * 3);
  sink.add(whole.lastReached, encoded.reached * 4);
  if (!focus || focus.verbal) return;
  if (toBearer) sink.add(whole.focusName, encoded.words[focus.index]!.name * 3);
  sink.add(whole.focusReached, encoded.words[focus.index]!.reached * 4);
}
