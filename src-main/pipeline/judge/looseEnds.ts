import { degreeOf } from '../../graph/Graph.js';
import { hasCapital } from '../../text/tokenize.js';
import { isNameLike } from '../../text/wordnet/sensesOf.js';
import { allHops, topicsOf } from '../chains/Reading.js';
import type { Scored } from '../chains/ReadingScorer.js';
import type { Walker } from '../chains/Walker.js';
import { overlaps, type Topic, type Word } from '../question/Question.js';
import { type UnlinkedName, unlinkedName } from './unlinkedName.js';

/** The names in a question that its reading takes no account of. */
export interface LooseEnds {
  /** One that the graph lacks. */
  unknown: UnlinkedName | null;
  /** One that the graph has, but that the reading cannot reach. */
  unreached: Topic | null;
}

const sureChance = 0.8;

export function findLooseEnds(walker: Walker, { reading, alignment }: Scored): LooseEnds {
  const { graph, question } = walker;
  const { text, tokens } = question;
  const used = topicsOf(reading);
  const isRelation = (word: Word): boolean =>
    (alignment.anchors.includes(word.index) && word.commonness > 0) ||
    allHops(reading).some(({ link }) => Math.max(link.fits[word.index]!.name, link.fits[word.index]!.type) >= 0.6);
  const isName = ({ from, to }: Topic): boolean =>
    tokens.slice(from, to).some((token) => hasCapital(text, token) || isNameLike(token.text));
  // In "Paris, France" the second name only says which Paris.
  const qualifies = (topic: Topic): boolean =>
    used.some((one) => {
      const pair = [walker.nodeOf(one), walker.nodeOf(topic)].sort(
        (first, second) => degreeOf(graph, first) - degreeOf(graph, second),
      );
      return graph.targets.subarray(graph.offsets[pair[0]!], graph.offsets[pair[0]! + 1]).includes(pair[1]!);
    });

  const spare = question.topics.filter(
    (topic) => !used.some((one) => overlaps(one, topic) || one.entity.name === topic.entity.name),
  );
  const sure = spare.filter((topic) => topic.chance >= sureChance && walker.nodeOf(topic) >= 0);
  // Nearly any two entities meet somewhere, if hops that no word asks for may be added.
  const strained = reading.branches.find(
    ({ hops }) => hops.length > 1 && hops.some((hop) => alignment.anchors[allHops(reading).indexOf(hop)]! < 0),
  );
  return {
    unknown: reading.topic.pinned
      ? null
      : unlinkedName(text, tokens, used, [...sure, ...question.words.filter(isRelation)]),
    unreached:
      sure.find((topic) => (topic.pinned || isName(topic)) && !qualifies(topic)) ??
      (strained && !strained.topic.pinned && isName(strained.topic) && reading.hops.length > 1 ? strained.topic : null),
  };
}
