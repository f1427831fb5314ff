import type { Hop } from './Reading.js';

export interface HopScores {
  /** By word. */
  anchor: number[];
  support: number[];
  /** The words worth trying as its anchor, best first. */
  choices: number[];
  unanchored: number;
  fixed: number;
}

export interface OrderScores {
  /** `previous` is -1 at the topic. */
  between(previous: number, word: number): number;
  last: number[];
}

export interface AlignmentProblem {
  /** The chain's hops come first. */
  hops: Pick<Hop, 'place'>[];
  chainLength: number;
  scores: HopScores[];
  orders: (OrderScores | null)[];
  topicWords: number[];
  /** A mask of the words that name the reading's entities. */
  taken: number;
}

export interface Alignment {
  /** For each hop, its word or -1. */
  anchors: number[];
  /** For each word, the hop that it would support, the number of hops for the topic, or -1. */
  supports: number[];
  score: number;
  /** The best score without the bonus for ending on the right word. */
  promise: number;
}

/** Gives each hop a different word, or none, so that the total is greatest. */
export function alignWords({ hops, chainLength, scores, orders, topicWords, taken }: AlignmentProblem): Alignment {
  const supports = topicWords.map(() => -1);
  const supportGain = topicWords.map(() => 0);
  let base = 0;
  for (let word = 0; word < topicWords.length; word++) {
    if (taken & (1 << word)) continue;
    for (let hop = 0; hop <= hops.length; hop++) {
      const gain = hop < hops.length ? scores[hop]!.support[word]! : topicWords[word]!;
      if (gain <= supportGain[word]!) continue;
      supportGain[word] = gain;
      supports[word] = hop;
    }
    base += supportGain[word]!;
  }

  const best: Alignment = { anchors: [], supports, score: -Infinity, promise: -Infinity };
  const anchors = hops.map(() => -1);
  // The search is exponential in the hops, so a long reading tries fewer words for each.
  const width = hops.length > 4 ? 2 : hops.length > 3 ? 3 : Infinity;
  const visit = (hop: number, used: number, previous: number, sum: number, ending: number): void => {
    if (hop === hops.length) {
      best.promise = Math.max(best.promise, sum);
      if (sum + ending > best.score) {
        best.score = sum + ending;
        best.anchors = anchors.slice();
      }
      return;
    }
    const from = hops[hop]!.place === 0 ? -1 : previous;
    const { choices, anchor, unanchored } = scores[hop]!;
    const order = orders[hop];
    for (let choice = 0; choice < Math.min(width, choices.length); choice++) {
      const word = choices[choice]!;
      if (used & (1 << word)) continue;
      anchors[hop] = word;
      const gain = anchor[word]! - supportGain[word]! + (order?.between(from, word) ?? 0);
      visit(hop + 1, used | (1 << word), word, sum + gain, hop === chainLength - 1 ? order!.last[word]! : ending);
    }
    anchors[hop] = -1;
    visit(hop + 1, used, from, sum + unanchored, ending);
  };
  visit(0, taken, -1, base, 0);
  return best;
}
