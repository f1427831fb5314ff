import type { TextRanker } from '../../inference/NeuralModels.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';

// The customary values (Robertson and Zaragoza, 2009).
const saturation = 1.2;
const lengthWeight = 0.75;

function scoreTexts(query: string, texts: string[]): Float32Array {
  const terms = [
    ...new Set(
      wordsOf(query)
        .filter((word) => !isFunctionWord(word))
        .map(stemOf),
    ),
  ];
  const termOfWord = new Map<string, number>();
  /** For each term, how often each text that holds it does. */
  const frequencies = terms.map(() => new Map<number, number>());
  const lengths = texts.map((text, index) => {
    const words = wordsOf(text);
    for (const word of words) {
      let term = termOfWord.get(word);
      if (term === undefined) termOfWord.set(word, (term = terms.indexOf(stemOf(word))));
      if (term >= 0) frequencies[term]!.set(index, (frequencies[term]!.get(index) ?? 0) + 1);
    }
    return words.length;
  });

  const meanLength = lengths.reduce((sum, length) => sum + length, 0) / texts.length;
  const scores = new Float32Array(texts.length);
  for (const holders of frequencies) {
    const rarity = Math.log(1 + (texts.length - holders.size + 0.5) / (holders.size + 0.5));
    for (const [index, frequency] of holders) {
      const dilution = 1 - lengthWeight + (lengthWeight * lengths[index]!) / meanLength;
      scores[index]! += (rarity * frequency * (saturation + 1)) / (frequency + saturation * dilution);
    }
  }
  return scores;
}

/** Okapi BM25 over stems, without the query's function words. The texts of one call are its corpus, so scores of different calls do not compare. */
export const bm25Ranker: TextRanker = {
  name: 'BM25',
  score: (query, texts) => Promise.resolve(scoreTexts(query, texts)),
};
