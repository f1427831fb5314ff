import { degreeOf, type Graph, NodeKind } from '../../graph/Graph.js';
import { topIndices } from '../../graph/topIndices.js';
import { type Describe, featureSet } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import type { NodeSet } from '../chains/nodeSets.js';
import { fitOf, profileNodes } from '../chains/profileNodes.js';
import { type Reading, topicsOf } from '../chains/Reading.js';
import { rarityOf } from '../link/findMention.js';
import { overlaps, type Question } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';

const is = featureSet('answer', [
  'degree',
  'focusType',
  'focusKind',
  'ownWords',
  'neighbourWords',
  'relationWords',
  'mentioned',
]);
const mostCompared = 24;
const mostNeighbours = 20;

/** Why one answer of a set should come before another: it is of the kind asked for, or fits words that the chain left over. */
export function describeAnswer(
  graph: Graph,
  schema: Schema,
  question: Question,
  reading: Reading,
  node: number,
): Describe {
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
  const start = graph.offsets[node]!;
  const end =
    spare.length === 0 || graph.kinds[node] === NodeKind.literal
      ? start
      : Math.min(graph.offsets[node + 1]!, start + mostNeighbours);
  const neighbours = Array.from(graph.targets.subarray(start, end), (target) => graph.name(target).slice(0, 100));
  const relations = Array.from(new Set(graph.steps.subarray(start, end)), (step) => schema.read(step >>> 1).text);
  const { focus } = question;
  const fit =
    focus && !focus.verbal ? fitOf(focus.meanings, profileNodes(graph, schema, Uint32Array.of(node), null)) : null;
  const words = wordsOf(graph.name(node).slice(0, 200));
  const id = graph.id(node);
  const values: [number, number][] = [
    [is.degree, Math.log1p(degreeOf(graph, node)) / 2],
    [is.focusType, fit?.type ?? 0],
    [is.focusKind, fit?.kind ?? 0],
    [is.ownWords, shared(words)],
    [is.neighbourWords, shared(wordsOf(neighbours.join(' ')))],
    [is.relationWords, shared(wordsOf(relations.join(' ')))],
    [is.mentioned, Number(question.topics.some((topic) => topic.chance > 0.3 && topic.entity.id === id))],
  ];
  return (sink) => {
    for (const [feature, value] of values) sink.add(feature, value);
  };
}

/** At most `limit` answers, best first. Of a long set only the best connected are compared closely. */
export function orderAnswers(
  graph: Graph,
  answers: NodeSet,
  limit: number,
  weights: Weights,
  describe: ((node: number) => Describe) | null,
): number[] {
  if (answers.length < 2) return Array.from(answers);
  const degrees = new Float64Array(answers.length);
  for (let index = 0; index < answers.length; index++) degrees[index] = degreeOf(graph, answers[index]!);
  const nodes = Array.from(topIndices(degrees, Math.max(limit, mostCompared)), (index) => answers[index]!);
  if (!describe) return nodes.slice(0, limit);
  const compared = nodes.slice(0, mostCompared).map((node) => ({ node, score: weights.score(describe(node)) }));
  compared.sort((first, second) => second.score - first.score);
  return [...compared.map(({ node }) => node), ...nodes.slice(mostCompared)].slice(0, limit);
}
