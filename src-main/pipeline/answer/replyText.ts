import type { AnswerEntry, GraphAnswer } from '../../api/answer.js';
import { literalValue } from '../../text/literalValue.js';
import type { Asks } from '../question/Question.js';

const mostNamed = 8;

export function listText(names: string[], total = names.length): string {
  const shown = names.slice(0, mostNamed);
  if (total > shown.length) return `${shown.join(', ')} and ${(total - shown.length).toLocaleString('en')} more`;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export type Reply = Pick<GraphAnswer, 'kind' | 'answers' | 'answerCount' | 'count' | 'verdict' | 'text' | 'citations'>;

/** The reply as it is read off the graph, with no language model. */
export function replyOf(asks: Asks, answers: AnswerEntry[], answerCount: number, verdict: boolean | null): Reply {
  const text = listText(
    answers.slice(0, mostNamed).map(({ name }) => name),
    answerCount,
  );
  const citations = answers.slice(0, mostNamed).flatMap(({ paths }) => paths);
  const reply: Reply = { kind: 'list', answers, answerCount, count: null, verdict: null, text, citations };
  if (verdict === true) return { ...reply, kind: 'yes-no', verdict, text: 'Yes.' };
  if (verdict === false)
    return {
      ...reply,
      kind: 'yes-no',
      verdict,
      answers: [],
      answerCount: 0,
      text: text ? `No. The graph gives ${text}.` : 'No.',
    };
  if (asks !== 'how many') return answerCount === 0 ? { ...reply, text: 'None.' } : reply;

  // "How many runways" may be a stored number rather than things to count.
  const values = answers.map(({ name, kind }) => (kind === 'literal' ? literalValue(name) : null));
  const stored =
    values.length > 0 &&
    values.every((value) => value && value.kind !== 'date') &&
    (values.length === 1 || values.some((value) => value?.kind === 'number'));
  if (!stored) return { ...reply, kind: 'count', count: answerCount, text: answerCount.toLocaleString('en') };
  return answerCount === 1 ? { ...reply, kind: 'count', count: values[0]!.value } : reply;
}
