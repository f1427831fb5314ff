import type { GraphAnswer } from '../../api/answer.js';
import type { Prompt } from '../../inference/TextGenerator.js';

export interface Reply {
  /** Null when the model's words give no answer that the evidence holds. */
  answer: GraphAnswer | null;
  usedPath: number | null;
  /** What it named that the evidence does not hold. */
  strangers: string[];
}

/** What to ask a model, and how to read what it writes. The user sees only what was read, never the raw output. */
export interface ReplyPlan {
  prompt: Prompt;
  grammar: string;
  /** The reply's text so far. It only grows as the output does, and `finish` continues it. */
  preview(output: string): string;
  finish(output: string): Reply;
}

/** Plans that show more and more evidence, best first: `plan(1)` to `plan(most)`. */
export interface ReplyPlanner {
  most: number;
  plan(size: number): ReplyPlan;
}
