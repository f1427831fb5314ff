import type { GraphAnswer } from '../../api/answer.js';
import type { NodeRef } from '../../api/common.js';
import type { QuestionResult } from '../../api/evaluation.js';
import { foldText, nameKey } from '../../text/tokenize.js';
import type { GoldQuestion } from './readQuestionFile.js';

export type AnswerScores = Pick<QuestionResult, 'hits1' | 'hit' | 'f1' | 'evidenceRecall'>;
type Gold = Pick<GoldQuestion, 'answers' | 'count' | 'verdict'> & Partial<Pick<GoldQuestion, 'otherNames'>>;

/** Case, accents and spacing are forgiven. Punctuation is not, since it is all that parts C from C++ and 5 from -5. */
function comparable(name: string): string {
  return foldText(name)
    .replace(/[\s_]+/g, ' ')
    .trim();
}

/** Gives the gold answer that a node is, if any, in a form that is the same for two spellings of it. */
function goldMatcher(answers: string[], otherNames: Gold['otherNames']): (node: NodeRef) => string | undefined {
  const ids = new Set(answers);
  const names = new Map<string, string>();
  for (const [first, others] of otherNames ?? [])
    for (const other of others) names.set(comparable(other), comparable(first));
  for (const name of answers.map(comparable)) names.set(name, name);
  return (node) => {
    if (ids.has(node.id)) return comparable(node.id);
    return names.get(comparable(node.name));
  };
}

export function f1Score(right: number, predicted: number, found: number, gold: number): number {
  if (right === 0) return 0;
  const precision = right / predicted;
  const recall = found / gold;
  return (2 * precision * recall) / (precision + recall);
}

function mentions(reply: string, names: string[]): boolean {
  const words = ` ${nameKey(reply.replace(/\[\d+\]/g, ' '))} `;
  return names.map(nameKey).some((name) => name !== '' && words.includes(` ${name} `));
}

function allOrNothing(right: boolean): AnswerScores {
  return { hits1: right, hit: right, f1: right ? 1 : 0, evidenceRecall: right };
}

function scoreList(gold: string[], otherNames: Gold['otherNames'], answer: GraphAnswer): AnswerScores {
  const match = goldMatcher(gold, otherNames);
  const matches = answer.answers.map(match);
  const right = matches.filter((name) => name !== undefined);
  const predicted = Math.max(answer.answerCount, matches.length);
  return {
    hits1: matches[0] !== undefined,
    hit: right.length > 0 || (answer.textSource === 'llm' && !answer.abstained && mentions(answer.text, gold)),
    f1: f1Score(right.length, predicted, new Set(right).size, new Set(gold.map(comparable)).size),
    // A path starts at the question's own entity, which is no evidence.
    evidenceRecall: answer.paths.some(({ nodes }) => nodes.some((node, at) => at > 0 && match(node) !== undefined)),
  };
}

export function scoreAnswer(gold: Gold, answer: GraphAnswer): AnswerScores {
  if (gold.verdict !== null) return allOrNothing(answer.verdict === gold.verdict);
  // A number may be counted or be a stored value, and a gold file may give it either way.
  const expected = gold.count === null ? gold.answers : [String(gold.count)];
  if (expected.length === 0) return allOrNothing(answer.abstained || answer.table?.rowCount === 0);
  if (answer.count !== null) return allOrNothing(expected.includes(String(answer.count)));
  if (answer.verdict !== null) {
    const words = answer.verdict ? ['yes', 'true'] : ['no', 'false'];
    return allOrNothing(expected.some((text) => words.includes(comparable(text))));
  }
  return scoreList(expected, gold.otherNames, answer);
}
