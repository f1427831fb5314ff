import { isInverse } from '../../graph/Graph.js';
import type { NeuralModels, TextEncoder } from '../../inference/NeuralModels.js';
import { sigmoid } from '../../learning/logistic.js';
import { settledTokens } from '../question/parseQuestion.js';
import type { Question } from '../question/Question.js';
import type { Link } from './Link.js';

// Encoders differ in what cosine unrelated texts get, so each text is measured against these as its zero.
const yardsticks = [
  'pebble',
  'whisper',
  'triangle',
  'yesterday',
  'borrow',
  'engine',
  'sour',
  'committee',
  'blanket',
  'orbit',
  'promise',
  'ladder',
];

function dot(first: Float32Array, second: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index]! * second[index]!;
  return sum;
}

function nameOf(link: Link): string {
  return [...new Set(link.relations.map(({ text }) => text))].join(' ');
}

/** The name with the words of its id that say what it joins. */
function sentenceOf(link: Link): string {
  const words = link.relations.flatMap(({ text, headType }, index) => {
    const type = headType.map((term) => term.meaning.word).join(' ');
    return isInverse(link.steps[index]!) ? [text, type] : [type, text];
  });
  return [...new Set(words.join(' ').split(' '))].join(' ').trim();
}

/** Names would dominate the vector, and no relation is about them. */
function withoutNames({ tokens, topics }: Question): string {
  const settled = settledTokens(tokens, topics);
  return tokens.flatMap((token, index) => (settled[index] ? [] : [token.text])).join(' ');
}

async function encodeWithVectors(question: Question, links: Link[], encoder: TextEncoder): Promise<void> {
  const [whole] = await encoder.embed([withoutNames(question)], 'query');
  const texts = [
    ...yardsticks,
    ...question.words.map(({ text }) => text),
    ...links.map(nameOf),
    ...links.map(sentenceOf),
  ];
  const vectors = await encoder.embed(texts, 'passage');
  const zeros = vectors.splice(0, yardsticks.length);
  const words = vectors.splice(0, question.words.length);
  const scale = (from: Float32Array): ((to: Float32Array) => number) => {
    const zero = zeros.reduce((sum, vector) => sum + dot(from, vector), 0) / zeros.length;
    return (to) => (dot(from, to) - zero) / (1 - zero);
  };
  const fromWords = words.map(scale);
  const fromWhole = scale(whole!);
  for (const [index, link] of links.entries()) {
    const closeness = fromWords.map((from) => Math.max(0, from(vectors[index]!)) * 1.5);
    link.encoded = Float32Array.of(...closeness, fromWhole(vectors[links.length + index]!) * 2);
  }
}

/** Gives each link a ranking model's view of it. Texts hold no entity's name, so their vectors serve later questions too. */
export async function encodeLinks(
  question: Question,
  allLinks: Link[],
  { ranker, rankerEncoder }: NeuralModels,
): Promise<void> {
  const links = [...new Set(allLinks)].filter((link) => !link.encoded);
  if (links.length === 0 || !ranker) return;
  if (rankerEncoder) return encodeWithVectors(question, links, rankerEncoder);
  const logits = await ranker.score(question.text, links.map(sentenceOf));
  for (const [index, link] of links.entries()) {
    // A cross-encoder reads whole texts, so each word's closeness stays the dictionary's.
    link.encoded = Float32Array.of(...link.fits.map((fit) => fit.name ** 2 * 1.5), sigmoid(logits[index]! / 4) * 1.5);
  }
}
