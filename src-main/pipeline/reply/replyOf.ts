import type { AnswerEntry, GraphAnswer } from '../../api/answer.js';
import { listText, numberText } from '../../plan/say/grammar.js';
import { valueOf } from '../../text/values/valueOf.js';

/** How many answers the text names, and so cites. */
export const mostNamed = 8;

export type Reply = Pick<GraphAnswer, 'kind' | 'answers' | 'answerCount' | 'count' | 'verdict' | 'text' | 'citations'>;

/** The reply as it is read off the graph, with no language model. `asks` counts only if it is "how many". */
export function replyOf(asks: string, answers: AnswerEntry[], answerCount: number, verdict: boolean | null): Reply {
  const named = answers.slice(0, mostNamed);
  const text = listText(
    named.map(({ name }) => name),
    answerCount,
  );
  const citations = [...new Set(named.flatMap(({ paths }) => paths))];
  const reply: Reply = { kind: 'list', answers, answerCount, count: null, verdict: null, text, citations };
  if (verdict === true) return { ...reply, kind: 'yes-no', verdict, text: 'Yes.' };
  if (verdict === false) {
    const instead = text ? `No. The graph gives ${text}.` : 'No.';
    return { ...reply, kind: 'yes-no', verdict, answers: [], answerCount: 0, text: instead };
  }
  if (asks !== 'how many') return answerCount === 0 ? { ...reply, text: 'None.' } : reply;

  // "How many runways" may be a stored number rather than things to count. Several years are things to count.
  const numbers = answers.flatMap(({ id, kind }) => {
    const value = kind === 'literal' ? valueOf(id) : null;
    return value?.type === 'number' ? value.number : [];
  });
  const isYear = (number: number): boolean => Number.isInteger(number) && number >= 1000 && number < 2100;
  const stored =
    answers.length > 0 && numbers.length === answers.length && (numbers.length === 1 || !numbers.every(isYear));
  if (!stored) return { ...reply, kind: 'count', count: answerCount, text: numberText(answerCount) };
  return answerCount === 1 ? { ...reply, kind: 'count', count: numbers[0]! } : reply;
}
