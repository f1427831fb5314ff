import { degreeOf, type Graph, NodeKind, relationOf } from '../../graph/Graph.js';
import { topIndices } from '../../graph/topIndices.js';
import { cross, type Describe, type Feature, feature, featureSet, Scope } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { stemOf } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { foldText, wordsOf } from '../../text/tokenize.js';
import { hasNode, type NodeSet, sampleNodes } from '../chains/nodeSets.js';
import { fitOf, profileNodes } from '../chains/profileNodes.js';
import type { Evidence } from '../chains/rankReadings.js';
import { topicsOf } from '../chains/Reading.js';
import type { Walker } from '../chains/Walker.js';
import { rarityOf } from '../link/findMention.js';
import { overlaps } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';

const is = featureSet('answer', [
  'degree',
  'focusType',
  'focusKind',
  'ownWords',
  'neighbourWords',
  'relationWords',
  'mentioned',
  'agreement',
  'agreeing',
]);
const mostCompared = 32;
const mostOrdered = 10_000;
const mostRivals = 12;
const mostNeighbours = 20;

/** Says why one answer of a set should come before another. */
export type AnswerDescriber = (node: number) => Describe;

/** An answer comes early if it is of the kind asked for, if other readings reach it too, or if it fits words that the chain left over. */
export function answerDescriber(graph: Graph, schema: Schema, walker: Walker, pools: Evidence[]): AnswerDescriber {
  const { question } = walker;
  const { reading } = pools[0]!.best;
  const topics = topicsOf(reading);
  const spare = question.words.filter(
    (word) =>
      !topics.some((topic) => overlaps(topic, word)) &&
      reading.hops.every((hop) => hop.link.fits[word.index]!.name < 0.8),
  );
  // A stem's last letter may not be the word's. The test spares most texts from being split and stemmed.
  const starts = spare.flatMap((word) => word.meanings.map(({ stem }) => stem.slice(0, Math.max(2, stem.length - 1))));
  const shared = (text: string): number => {
    const folded = foldText(text);
    if (!starts.some((start) => folded.includes(start))) return 0;
    const stems = new Set(wordsOf(text).map(stemOf));
    return spare.reduce(
      (sum, word) => sum + (word.meanings.some(({ stem }) => stems.has(stem)) ? rarityOf(word.text) : 0),
      0,
    );
  };
  const sharedByRelation = memoize(Infinity, (relation: number) => shared(schema.read(relation).text));
  const { focus } = question;
  const rivals = pools.slice(1, mostRivals);
  const topic = feature(reading.topic.entity.id, Scope.local);

  return (node) => {
    const start = graph.offsets[node]!;
    const end =
      spare.length === 0 || graph.kinds[node] === NodeKind.literal
        ? start
        : Math.min(graph.offsets[node + 1]!, start + mostNeighbours);
    let neighbours = '';
    let relationWords = 0;
    for (let edge = start; edge < end; edge++) {
      neighbours += ` ${graph.name(graph.targets[edge]!).slice(0, 100)}`;
      relationWords = Math.max(relationWords, sharedByRelation(relationOf(graph.steps[edge]!)));
    }
    const fit =
      focus && !focus.verbal ? fitOf(focus.meanings, profileNodes(graph, schema, Uint32Array.of(node), null)) : null;
    const id = graph.id(node);
    const searched = graph === walker.graph ? node : walker.graph.find(id);
    const agreeing = rivals.filter(({ best }) => hasNode(best.walk.level.nodes, searched));
    const entity = feature(id, Scope.local);
    const values: [Feature, number][] = [
      [is.degree, Math.log1p(degreeOf(graph, node)) / 2],
      [is.focusType, fit?.type ?? 0],
      [is.focusKind, fit?.kind ?? 0],
      [is.ownWords, shared(graph.name(node).slice(0, 200))],
      [is.neighbourWords, shared(neighbours)],
      [is.relationWords, relationWords],
      [is.mentioned, Number(question.topics.some((other) => other.chance > 0.3 && other.entity.id === id))],
      [is.agreement, Math.sqrt(agreeing.reduce((sum, { chance }) => sum + chance, 0)) * 3],
      [is.agreeing, Math.log1p(agreeing.length)],
      [entity, 0.5],
      [cross(topic, entity), 1],
    ];
    return (sink) => {
      for (const [id, value] of values) sink.add(id, value);
      if (sink.hasLocal) for (const word of question.words) sink.add(cross(word.identity, entity), 0.5);
    };
  };
}

/** At most `limit` answers, best first. Of a long set only those that lead by their connections are compared closely. */
export function orderAnswers(
  graph: Graph,
  all: NodeSet,
  limit: number,
  weights: Weights,
  describe: AnswerDescriber | null,
): number[] {
  if (all.length < 2) return Array.from(all);
  const answers = sampleNodes(all, Math.max(limit, mostOrdered));
  const direction = weights.get(is.degree) < 0 ? -1 : 1;
  const degrees = new Float64Array(answers.length);
  for (let index = 0; index < answers.length; index++) degrees[index] = direction * degreeOf(graph, answers[index]!);
  const nodes = Array.from(topIndices(degrees, Math.max(limit, mostCompared)), (index) => answers[index]!);
  if (!describe) return nodes.slice(0, limit);
  const compared = nodes.slice(0, mostCompared).map((node) => ({ node, score: weights.score(describe(node)) }));
  compared.sort((first, second) => second.score - first.score);
  return [...compared.map(({ node }) => node), ...nodes.slice(mostCompared)].slice(0, limit);
}
