import type { NeuralModels, TextRanker } from '../../inference/NeuralModels.js';
import { sigmoid } from '../../learning/logistic.js';
import type { Link } from '../chains/Link.js';
import type { Question } from '../question/Question.js';
import type { Schema } from '../schema/Schema.js';
import type { Encoded } from './Encoded.js';
import { typedNameOf } from './encodedTexts.js';
import { viewOf } from './VectorView.js';

const relevanceOf = new WeakMap<Link, number>();

/** A cross-encoder reads whole texts, so it has no say on single words. */
async function crossEncode(question: Question, links: Link[], ranker: TextRanker): Promise<Encoded[]> {
  const logits = await ranker.score(question.text, links.map(typedNameOf));
  for (const [index, link] of links.entries()) relevanceOf.set(link, sigmoid(logits[index]! / 4));
  const encoded: Encoded = {
    words: question.words.map(() => ({ name: 0, behind: 0, share: 0, phraseShare: 0, novelty: 0 })),
    chainFit: (chain) => chain.reduce((sum, link) => sum + relevanceOf.get(link)!, 0) / chain.length,
  };
  return links.map(() => encoded);
}

/** Gives each link the ranking model's view of it. */
export async function encodeLinks(
  question: Question,
  allLinks: Link[],
  schema: Schema,
  { ranker, rankerEncoder }: NeuralModels,
): Promise<void> {
  if (!ranker) return;
  const links = [...new Set(allLinks)].filter((link) => !link.encoded);
  if (links.length === 0) return;
  // A relation that the entity lacks may be the one that a word means.
  const otherNames = schema.isSmall ? schema.searched().map((relation) => schema.read(relation).text) : [];
  const encoded = await (rankerEncoder
    ? viewOf(question)(rankerEncoder).encode(links, otherNames)
    : crossEncode(question, links, ranker));
  for (const [index, link] of links.entries()) link.encoded = encoded[index]!;
}
