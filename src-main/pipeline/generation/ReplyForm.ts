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
export interface ReplyForm {
  prompt: Prompt;
  grammar: string;
  /** The reply's text so far. It only grows as the output does, and `finish` continues it. */
  preview(output: string): string;
  finish(output: string): Reply;
}

/** Forms that show more and more evidence, best first: `form(1)` to `form(most)`. */
export interface ReplyForms {
  most: number;
  form(size: number): ReplyForm;
}
