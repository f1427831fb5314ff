import { degreeOf, type Graph, NodeKind, relationOf } from '../../graph/Graph.js';
import { topIndices } from '../../graph/topIndices.js';
import { cross, type Describe, type Feature, feature, featureSet, Scope } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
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
  const shared = (words: string[]): number => {
    const stems = new Set(words.map(stemOf));
    return spare.reduce(
      (sum, word) => sum + (word.meanings.some(({ stem }) => stems.has(stem)) ? rarityOf(word.text) : 0),
      0,
    );
  };
  const { focus } = question;
  const rivals = pools.slice(1, mostRivals);
  const topic = feature(reading.topic.entity.id, Scope.local);

  return (node) => {
    const start = graph.offsets[node]!;
    const end =
      spare.length === 0 || graph.kinds[node] === NodeKind.literal
        ? start
        : Math.min(graph.offsets[node + 1]!, start + mostNeighbours);
    const neighbours = Array.from(graph.targets.subarray(start, end), (target) => graph.name(target).slice(0, 100));
    const relations = Array.from(
      new Set(graph.steps.subarray(start, end)),
      (step) => schema.read(relationOf(step)).text,
    );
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
      [is.ownWords, shared(wordsOf(graph.name(node).slice(0, 200)))],
      [is.neighbourWords, shared(wordsOf(neighbours.join(' ')))],
      [is.relationWords, shared(wordsOf(relations.join(' ')))],
      [is.mentioned, Number(question.topics.some((other) => other.chance > 0.3 && other.entity.id === id))],
      [is.agreement, Math.sqrt(agreeing.reduce((sum, { chance }) => sum + chance, 0)) * 3],
      [is.agreeing, Math.log1p(agreeing.length)],
      [entity, 0.5],
      [cross(topic, entity), 1],
      ...question.words.map((word): [Feature, number] => [cross(word.identity, entity), 0.5]),
    ];
    return (sink) => {
      for (const [id, value] of values) sink.add(id, value);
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
