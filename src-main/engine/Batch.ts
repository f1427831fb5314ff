import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { z } from 'zod';
import type { BatchRequest } from '../api/evaluation.js';
import { FragError } from '../api/FragError.js';
import { estimateSize } from '../inference/server/estimateSize.js';
import { withoutThinking } from '../inference/server/readChatReply.js';
import {
  type Generation,
  type GenerationRequest,
  type Prompt,
  type TextGenerator,
  turnsOf,
} from '../inference/TextGenerator.js';
import { lineError, readJsonRecords } from '../learning/evaluation/readJsonRecords.js';

const choice = z.object({ message: z.object({ content: z.string().nullish() }), finish_reason: z.string().nullish() });
const replyLine = z.object({
  custom_id: z.string(),
  response: z.object({ body: z.object({ choices: z.array(choice).optional() }).nullish() }).nullable(),
});

const contextTokens = 4096;
const unanswered: Generation = { text: '', device: 'a batch file', promptTokens: null, replyTokens: null };

/** A language model's calls as OpenAI batch files: those with a reply are answered, and the rest are collected. */
export class Batch implements TextGenerator {
  readonly sentTo = null;
  private readonly replies = new Map<string, Generation>();
  private readonly waiting = new Map<string, BatchRequest>();

  /** Unless it `collects`, a call without a reply fails. */
  constructor(
    readonly name: string,
    private readonly collects: boolean,
  ) {}

  get prompts(): BatchRequest[] {
    return [...this.waiting.values()];
  }

  /** A line for a request that failed counts as no reply. */
  async readReplies(path: string): Promise<void> {
    for await (const { line, value } of readJsonRecords(path)) {
      const { data } = replyLine.safeParse(value);
      if (!data)
        throw lineError(path, line, 'it is no batch reply, which has "custom_id" and "response.body.choices".');
      const [first] = data.response?.body?.choices ?? [];
      if (!first) continue;
      const text = withoutThinking(first.message.content ?? '');
      this.replies.set(data.custom_id, {
        ...unanswered,
        text,
        cut: first.finish_reason === 'length',
        device: basename(path),
      });
    }
  }

  async measure(prompt: Prompt): Promise<{ promptTokens: number; contextTokens: number }> {
    return { promptTokens: estimateSize(prompt), contextTokens };
  }

  async generate({ prompt, temperature, maxTokens }: GenerationRequest): Promise<Generation> {
    const messages = turnsOf(prompt);
    // A reply may cite its prompt by number, so it holds for no other.
    const id = createHash('sha256').update(JSON.stringify(messages)).digest('hex').slice(0, 16);
    const reply = this.replies.get(id);
    if (reply) return reply;
    if (!this.collects) {
      const advice = 'Add --write-prompts to write the prompts that lack one.';
      throw new FragError('model', `The replies have none with the id ${id}, which changes with the prompt. ${advice}`);
    }
    const body = { model: this.name, messages, temperature, max_tokens: maxTokens };
    this.waiting.set(id, { custom_id: id, method: 'POST', url: '/v1/chat/completions', body });
    return unanswered;
  }
}
