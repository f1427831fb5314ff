import { isInverse } from '../../graph/Graph.js';
import type { NeuralModels, TextEncoder } from '../../inference/NeuralModels.js';
import { dot } from '../../inference/vectors.js';
import { sigmoid } from '../../learning/logistic.js';
import { memoizeFor } from '../../text/memoize.js';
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

const namesCompared = 2;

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

// Links that are encoded later are measured against the same closest ones.
const closestByWord = memoizeFor((question: Question) => question.words.map(() => 0));

async function encodeWithVectors(question: Question, links: Link[], encoder: TextEncoder): Promise<void> {
  const reachedBy = (link: Link): string[] => link.reaches.names.slice(0, namesCompared);
  const texts = [
    ...new Set([
      ...yardsticks,
      ...question.words.map(({ text }) => text),
      ...links.flatMap((link) => [nameOf(link), sentenceOf(link), ...reachedBy(link)]),
    ]),
  ];
  const [[whole], embedded] = await Promise.all([
    encoder.embed([withoutNames(question)], 'query'),
    encoder.embed(texts, 'passage'),
  ]);
  const vectors = new Map(texts.map((text, index) => [text, embedded[index]!]));
  const closenessTo = (from: Float32Array): ((...others: string[]) => number) => {
    const mean = (others: string[]): number =>
      others.reduce((sum, text) => sum + dot(from, vectors.get(text)!), 0) / others.length;
    const zero = mean(yardsticks);
    return (...others) => (others.length === 0 ? 0 : (mean(others) - zero) / (1 - zero));
  };
  const fromWords = question.words.map(({ text }) => closenessTo(vectors.get(text)!));
  const fromWhole = closenessTo(whole!);
  const closeness = links.map((link) => fromWords.map((from) => Math.max(0, from(nameOf(link)))));
  const closest = closestByWord(question);
  for (const word of closest.keys()) closest[word] ||= Math.max(...closeness.map((row) => row[word]!));
  for (const [index, link] of links.entries()) {
    link.encoded = {
      words: closeness[index]!.map((name, word) => ({
        name,
        behind: Math.max(0, closest[word]! - name),
        reached: fromWords[word]!(...reachedBy(link)),
      })),
      name: fromWhole(nameOf(link)),
      typed: fromWhole(sentenceOf(link)),
      reached: fromWhole(...reachedBy(link)),
    };
  }
}

/** Gives each link a ranking model's view of it. Each text is one name or one word, so its vector serves later questions too. */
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
    const relevance = sigmoid(logits[index]! / 4);
    const words = link.fits.map((fit) => ({ name: fit.name ** 2, behind: 0, reached: fit.kind / 3 }));
    link.encoded = { words, name: relevance, typed: relevance, reached: 0 };
  }
}
