import type { FeatureSink } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { memoize } from '../../text/memoize.js';
import { type Question, type Topic, type Word, wordsWithin } from '../question/Question.js';
import { alignWords, type Alignment, type HopScores, type OrderScores } from './alignWords.js';
import { describeHop, describeLastLink, describeUnanchored } from './hopFeatures.js';
import type { Link } from './Link.js';
import { allHops, type Hop, type Reading, topicsOf } from './Reading.js';
import { describeEnding, describeWalk } from './readingFeatures.js';
import { describeAnchor, describeLastAnchor, describeOrder, describePairing, familiarity } from './wordFeatures.js';

export interface Scored {
  reading: Reading;
  /** Its worth as the start of a longer reading. */
  promise: number;
  score: number;
  alignment: Alignment;
}

const mostAnchorChoices = 4;

/**
 * A log-linear model over the readings of one question. Which word stands for which hop is hidden,
 * so a reading scores as its best alignment. Weights must not change while a scorer is in use.
 */
export class ReadingScorer {
  private readonly hopScores = memoize(Infinity, (hop: Hop) => this.scoreHop(hop));
  private readonly lastScores = memoize(Infinity, (link: Link) =>
    this.weights.score((sink) => describeLastLink(sink, this.question, link)),
  );
  private readonly chainOrder = memoize(Infinity, (topic: Topic) => this.scoreOrder(topic, false));
  private readonly branchOrder = memoize(Infinity, (topic: Topic) => this.scoreOrder(topic, true));

  constructor(
    readonly question: Question,
    private readonly weights: Weights,
  ) {}

  score(reading: Reading): Scored {
    const { question, weights } = this;
    const hops = allHops(reading);
    const scores = hops.map(this.hopScores);
    const alignment = alignWords({
      hops,
      scores,
      chainLength: reading.hops.length,
      orders: hops.map((hop) =>
        hop.role === 'measure' ? null : (hop.role === 'chain' ? this.chainOrder : this.branchOrder)(hop.topic),
      ),
      taken: topicsOf(reading).reduce((mask, topic) => mask | wordsWithin(question, topic), 0),
    });
    describeWalk(weights, question, reading);
    const walk = weights.take() + scores.reduce((sum, { fixed }) => sum + fixed, 0);
    describeEnding(weights, question, reading);
    const ending = weights.take() + this.lastScores(reading.hops.at(-1)!.link);
    return { reading, alignment, promise: walk + alignment.promise, score: walk + ending + alignment.score };
  }

  /** The features whose weights sum to the reading's score. */
  describe(sink: FeatureSink, { reading, alignment }: Scored): void {
    const { question } = this;
    const { words } = question;
    const hops = allHops(reading);
    let previous = -1;
    for (const [index, hop] of hops.entries()) {
      const anchor = alignment.anchors[index]!;
      if (hop.place === 0) previous = -1;
      describeHop(sink, question, hop);
      if (anchor < 0) {
        describeUnanchored(sink, hop);
        continue;
      }
      describeAnchor(sink, question, words[anchor]!, hop);
      if (hop.role !== 'measure')
        describeOrder(sink, question, hop.topic, words[previous] ?? null, words[anchor]!, hop.role === 'branch');
      if (index === reading.hops.length - 1) describeLastAnchor(sink, question, hop.topic, words[anchor]!);
      previous = anchor;
    }
    describeWalk(sink, question, reading);
    describeEnding(sink, question, reading);
    describeLastLink(sink, question, reading.hops.at(-1)!.link);
  }

  /** What a hop earns with this word as its anchor, or with none. */
  worthOf(hop: Hop, word: number): number {
    const { anchor, unanchored, fixed } = this.hopScores(hop);
    return fixed + (anchor[word] ?? unanchored);
  }

  /** What training has learnt of this word with this relation. */
  association(word: Word, hop: Hop): number {
    return Math.max(
      this.weights.score((sink) => describePairing(sink, word, hop, 1)),
      this.weights.get(familiarity(word, hop)),
    );
  }

  private scoreHop(hop: Hop): HopScores {
    const { question, weights } = this;
    const own = wordsWithin(question, hop.topic);
    const anchor: number[] = [];
    const choices: number[] = [];
    for (const word of question.words) {
      describeAnchor(weights, question, word, hop);
      const score = weights.take();
      anchor.push(score);
      if (own & (1 << word.index)) continue;
      let place = choices.length;
      for (; place > 0 && anchor[choices[place - 1]!]! < score; place--) choices[place] = choices[place - 1]!;
      choices[place] = word.index;
    }
    return {
      anchor,
      choices: choices.slice(0, mostAnchorChoices),
      unanchored: weights.score((sink) => describeUnanchored(sink, hop)),
      fixed: weights.score((sink) => describeHop(sink, question, hop)),
    };
  }

  private scoreOrder(topic: Topic, branch: boolean): OrderScores {
    const { question, weights } = this;
    const { words } = question;
    const known = new Float64Array((words.length + 1) * words.length).fill(NaN);
    return {
      between: (previous, word) => {
        const key = (previous + 1) * words.length + word;
        if (Number.isNaN(known[key])) {
          known[key] = weights.score((sink) =>
            describeOrder(sink, question, topic, words[previous] ?? null, words[word]!, branch),
          );
        }
        return known[key]!;
      },
      last: words.map((word) => weights.score((sink) => describeLastAnchor(sink, question, topic, word))),
    };
  }
}
