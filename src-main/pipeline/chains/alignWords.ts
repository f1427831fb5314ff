import type { Hop } from './Reading.js';

export interface HopScores {
  /** By word. */
  anchor: number[];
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
  /** A mask of the words that name the reading's entities. */
  taken: number;
}

export interface Alignment {
  /** For each hop, its word or -1. */
  anchors: number[];
  score: number;
  /** The best score without the bonus for ending on the right word. */
  promise: number;
}

/** Gives each hop a different word, or none, so that the total is greatest. */
export function alignWords({ hops, chainLength, scores, orders, taken }: AlignmentProblem): Alignment {
  const best: Alignment = { anchors: [], score: -Infinity, promise: -Infinity };
  const anchors = hops.map(() => -1);
  // The search is exponential in the hops, so a long reading tries fewer words for each.
  const width = hops.length > 4 ? 2 : hops.length > 3 ? 3 : Infinity;
  const visit = (hop: number, used: number, previous: number, sum: number, ending: number): void => {
    if (hop === hops.length) {
      best.promise = Math.max(best.promise, sum);
      if (sum + ending > best.score) {
        best.score = sum + ending;
        for (let index = 0; index < hops.length; index++) best.anchors[index] = anchors[index]!;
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
      const gain = anchor[word]! + (order?.between(from, word) ?? 0);
      visit(hop + 1, used | (1 << word), word, sum + gain, hop === chainLength - 1 ? order!.last[word]! : ending);
    }
    anchors[hop] = -1;
    visit(hop + 1, used, from, sum + unanchored, ending);
  };
  visit(0, taken, -1, 0, 0);
  return best;
}
