import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { z } from 'zod';
import type { BatchRequest } from '../api/evaluation.js';
import { FragError } from '../api/FragError.js';
import { estimateSize } from '../inference/server/estimateSize.js';
import { withoutThinking } from '../inference/server/readChatReply.js';
import { type Generation, type TextGenerator, turnsOf } from '../inference/TextGenerator.js';
import { lineError, readJsonRecords } from '../learning/evaluation/readJsonRecords.js';

const choice = z.object({ message: z.object({ content: z.string().nullish() }), finish_reason: z.string().nullish() });
const replyLine = z.object({
  custom_id: z.string(),
  response: z.object({ body: z.object({ choices: z.array(choice).optional() }).nullish() }).nullable(),
});

const contextTokens = 4096;
const unanswered: Generation = { text: '', device: 'a batch file', promptTokens: null, replyTokens: null };

/** A language model's calls as OpenAI batch files: those with a reply are answered, and the rest are collected. */
export class Batch {
  private readonly replies = new Map<string, Generation>();
  private readonly waiting = new Map<string, BatchRequest>();

  /** Unless it `collects`, a call without a reply fails. */
  constructor(
    private readonly model: string,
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

  /** Stands in for the model in the one call that `subject` makes. Its id depends on nothing else, so files can be joined. */
  generatorFor(subject: unknown): TextGenerator {
    const id = createHash('sha256').update(JSON.stringify(subject)).digest('hex').slice(0, 16);
    return {
      name: this.model,
      sentTo: null,
      measure: async (prompt) => ({ promptTokens: estimateSize(prompt), contextTokens }),
      generate: async ({ prompt, temperature, maxTokens }) => {
        const reply = this.replies.get(id);
        if (reply) return reply;
        if (!this.collects)
          throw new FragError(
            'model',
            `The replies have none with the id ${id}. Add --write-prompts to write the prompts that lack one.`,
          );
        const body = { model: this.model, messages: turnsOf(prompt), temperature, max_tokens: maxTokens };
        this.waiting.set(id, { custom_id: id, method: 'POST', url: '/v1/chat/completions', body });
        return unanswered;
      },
    };
  }
}
