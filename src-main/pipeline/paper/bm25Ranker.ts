import type { TextRanker } from '../../inference/NeuralModels.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';

// BM25's customary k1 and b.
const saturation = 1.2;
const lengthWeight = 0.75;
/**
 * What a word counts for once the text has it more often than the query does. At BM25's own 1, a path that goes out
 * along the asked relation and back along it beats the answer's own path.
 */
const surplusWeight = 0.25;

interface Term {
  inQuery: number;
  /** How often each text that holds the term does, by the text's position. */
  inTexts: Map<number, number>;
}

function termsOf(query: string): Map<string, Term> {
  const terms = new Map<string, Term>();
  for (const word of wordsOf(query)) {
    if (isFunctionWord(word)) continue;
    const stem = stemOf(word);
    terms.set(stem, { inQuery: (terms.get(stem)?.inQuery ?? 0) + 1, inTexts: new Map() });
  }
  return terms;
}

function scoreTexts(query: string, texts: string[]): Float32Array {
  const terms = termsOf(query);
  const lengths = texts.map((text, index) => {
    const words = wordsOf(text);
    for (const word of words) {
      const inTexts = terms.get(stemOf(word))?.inTexts;
      inTexts?.set(index, (inTexts.get(index) ?? 0) + 1);
    }
    return words.length;
  });

  const meanLength = lengths.reduce((sum, length) => sum + length, 0) / texts.length;
  const scores = new Float32Array(texts.length);
  for (const { inQuery, inTexts } of terms.values()) {
    const rarity = Math.log(1 + (texts.length - inTexts.size + 0.5) / (inTexts.size + 0.5));
    for (const [index, inText] of inTexts) {
      const frequency = Math.min(inText, inQuery) + surplusWeight * Math.max(0, inText - inQuery);
      const dilution = 1 - lengthWeight + (lengthWeight * lengths[index]!) / meanLength;
      scores[index]! += (rarity * frequency * (saturation + 1)) / (frequency + saturation * dilution);
    }
  }
  return scores;
}

/** Okapi BM25 over word stems. The texts of one call are its corpus, so scores of different calls do not compare. */
export const bm25Ranker: TextRanker = {
  name: 'BM25',
  score: (query, texts) => Promise.resolve(scoreTexts(query, texts)),
};
