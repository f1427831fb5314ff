import type { GraphAnswer } from '../../api/answer.js';
import type { Routing } from '../routeQuestion.js';

/** An answer's fields where there is nothing to put in them. */
export const noAnswer = {
  kind: 'list',
  answers: [],
  answerCount: 0,
  count: null,
  verdict: null,
  table: null,
  reading: null,
  rivals: [],
  abstained: false,
  abstention: null,
  confidence: null,
  citations: [],
  chains: [],
  chosenChain: null,
  paths: [],
  warnings: [],
} satisfies Partial<GraphAnswer>;

/** What a preset makes of a question. */
export type Outcome = Partial<Pick<GraphAnswer, keyof typeof noAnswer | 'followsUp'>> &
  Pick<GraphAnswer, 'text' | 'entities'> & { routing: Routing };
