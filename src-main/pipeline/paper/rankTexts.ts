import { topIndices } from '../../graph/topIndices.js';
import { bm25Ranker } from './bm25Ranker.js';
import { limitOf, type Retrieval } from './Retrieval.js';

export interface RankedTexts {
  /** Best first; `index` is the text's position. */
  best: { index: number; score: number }[];
  cutBy: string | null;
}

/** Small enough that cancelling does not wait long for a model. */
const batchSize = 128;

/** The texts most like the question. A model reads only those that BM25 shortlists, when there are too many for it. */
export async function rankTexts(texts: string[], count: number, retrieval: Retrieval): Promise<RankedTexts> {
  const { question, ranker, settings, cancellation } = retrieval;
  const lexical = await bm25Ranker.score(question, texts);
  if (ranker === bm25Ranker) {
    return { best: topIndices(lexical, count).map((index) => ({ index, score: lexical[index]! })), cutBy: null };
  }

  const shortlist = topIndices(lexical, Math.max(settings.maxModelTexts, count));
  const scores = new Float32Array(shortlist.length);
  for (let start = 0; start < shortlist.length; start += batchSize) {
    cancellation.throwIfAborted();
    const batch = shortlist.slice(start, start + batchSize).map((index) => texts[index]!);
    scores.set(await ranker.score(question, batch), start);
  }
  return {
    best: topIndices(scores, count).map((at) => ({ index: shortlist[at]!, score: scores[at]! })),
    cutBy: shortlist.length < texts.length ? limitOf(shortlist.length, 'texts for a model, chosen by BM25') : null,
  };
}
