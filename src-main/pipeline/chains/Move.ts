import { reverseStep, type Step } from '../../graph/Graph.js';
import type { Topic } from '../question/Question.js';
import type { Operator } from '../question/readOperator.js';

/** Follow a relation, keeping either the nameless nodes that it reaches or the others. */
export interface StepMove {
  kind: 'step';
  step: Step;
  nameless: boolean;
  /** Follow it against its direction too. */
  bothWays: boolean;
}

/** Keep the nodes that another of the question's entities reaches too. With no moves, that entity itself. */
export interface MeetMove {
  kind: 'meet';
  topic: Topic;
  moves: StepMove[];
}

/** Keep the nodes that win a superlative or pass a comparison, by a relation's values or by how many it has. */
export interface MeasureMove {
  kind: 'measure';
  step: Step;
  by: 'value' | 'count';
  operator: Operator;
}

/** One operation on a set of nodes. A reading of a question is a topic and a list of moves. */
export type Move = StepMove | MeetMove | MeasureMove;

export function directionsOf({ step, bothWays }: StepMove): Step[] {
  return bothWays ? [step, reverseStep(step)] : [step];
}

export function stepsOf(moves: readonly Move[]): Step[] {
  return moves.filter((move) => move.kind === 'step').map((move) => move.step);
}
