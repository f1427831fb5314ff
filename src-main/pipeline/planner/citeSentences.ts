import type { GraphAnswer } from '../../api/answer.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { tokenize, wordsOf } from '../../text/tokenize.js';
import { citedName, promptText } from '../generation/promptText.js';
import type { Sentence } from './findSentences.js';

export type Cited = Pick<GraphAnswer, 'text' | 'citations' | 'paths' | 'answers' | 'answerCount'> & {
  /** Some of the model's words said more than their sources, and gave way to those. */
  quoted: boolean;
};

const mostClaims = 5;
/** The share of a claim's words that its sources or the question must hold. */
const leastSupport = 0.6;
const negation = /\b(not|no|never|neither|nor|without)\b|n['’]t\b/i;

/** Names and numbers must all come from the sources, most other words too, and no denial may be added. */
function isSupported(claim: string, sources: Sentence[], question: string): boolean {
  const stemsOf = (text: string): Set<string> => new Set(wordsOf(text).map(stemOf));
  const source = sources.map(({ about, text }) => `${about} ${text}`).join(' ');
  const [said, asked] = [stemsOf(source), stemsOf(question)];
  const words = tokenize(claim).filter(({ text }) => !isFunctionWord(text));
  const strangers = words.filter(({ text }) => !said.has(stemOf(text)) && !asked.has(stemOf(text)));
  const isFixed = ({ start, end }: { start: number; end: number }): boolean =>
    /\p{Lu}|\d/u.test(claim.slice(start, end));
  return (
    words.length > 0 &&
    !words.some((word) => isFixed(word) && !said.has(stemOf(word.text))) &&
    strangers.length <= words.length * (1 - leastSupport) &&
    (!negation.test(claim) || negation.test(source))
  );
}

/** Reads a model's answer from numbered sentences. What cites none is dropped; null if nothing is left. */
export function citeSentences(output: string, sentences: Sentence[], question: string): Cited | null {
  const used: Sentence[] = [];
  const cite = (text: string, sources: Sentence[]): string => {
    const places = sources.map((source) => (used.includes(source) ? used.indexOf(source) : used.push(source) - 1));
    return `${citedName({ name: text.replace(/[\s.]+$/, '') }, places)}.`;
  };
  const lines: string[] = [];
  let quoted = false;
  for (const [, written, marks] of [...output.matchAll(/([^[\]]+)((?:\[\d+(?:, ?\d+)*\][ ,]*)+)/g)].slice(
    0,
    mostClaims,
  )) {
    const claim = promptText(written!).replace(/^[\s.,;]+/, '');
    const sources = [...new Set(marks!.match(/\d+/g)!.flatMap((number) => sentences[Number(number) - 1] ?? []))];
    if (sources.length === 0) continue;
    if (isSupported(claim, sources, question)) lines.push(cite(claim, sources));
    else {
      quoted = true;
      for (const source of sources)
        if (!used.includes(source)) lines.push(cite(`“${source.text.replace(/\.$/, '')}”`, [source]));
    }
  }
  if (lines.length === 0) return null;
  return {
    text: lines.join(' '),
    citations: [...used.keys()],
    paths: used.map(({ path }) => ({ ...path, score: 1, chain: null })),
    answers: used.map(({ path }, at) => ({ ...path.nodes.at(-1)!, score: 1, paths: [at] })),
    answerCount: used.length,
    quoted,
  };
}
