import { featureSet, type FeatureSink, Scope } from '../../learning/features.js';
import { memoizeFor } from '../../text/memoize.js';
import type { Link } from '../chains/Link.js';
import { allHops, type Reading } from '../chains/Reading.js';
import type { Word } from '../question/Question.js';

const is = featureSet('encoded', ['behind', 'share', 'phraseShare', 'focusName', 'focusShare', 'chain'], Scope.encoder);

/** The whole question's closeness to a reading; 0 without a ranking model. */
export const chainFitOf = memoizeFor((reading: Reading): number => {
  const last = reading.hops.at(-1)!.link;
  const links = allHops(reading).map((hop) => hop.link);
  return last.encoded?.chainFit(links, last) ?? 0;
});

/** An encoder finds a director much like an actor, so it is heard only on words that the dictionary cannot place. */
export function describeEncodedAnchor(sink: FeatureSink, { encoded }: Link, word: Word): void {
  if (!encoded) return;
  const { behind, share, phraseShare, novelty } = encoded.words[word.index]!;
  sink.add(is.behind, behind * novelty * 3);
  sink.add(is.share, share * novelty * 2);
  sink.add(is.phraseShare, phraseShare * novelty * 2);
}

export function describeEncodedFocus(sink: FeatureSink, { encoded }: Link, focus: Word): void {
  if (!encoded) return;
  const { name, share } = encoded.words[focus.index]!;
  sink.add(is.focusName, name * 3);
  sink.add(is.focusShare, share * 2);
}

export function describeEncodedChain(sink: FeatureSink, reading: Reading): void {
  if (reading.hops.at(-1)!.link.encoded) sink.add(is.chain, chainFitOf(reading) * 6);
}
