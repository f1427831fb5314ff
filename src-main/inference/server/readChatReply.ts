import { createParser } from 'eventsource-parser';
import { z } from 'zod';

/** The server answered, but not with a usable reply. The message may quote the server. */
export class BadReply extends Error {}

export interface ChatReply {
  /** Without the model's thinking. */
  text: string;
  /** Whether any thinking was seen, in the text or beside it. */
  thought: boolean;
  /** Whether the limit on tokens ended it. */
  cut: boolean;
  promptTokens: number | null;
  replyTokens: number | null;
}

// Servers that set the thinking apart differ in what they call it.
const content = z
  .object({
    content: z.string().nullish(),
    reasoning: z.unknown().optional(),
    reasoning_content: z.unknown().optional(),
  })
  .nullish();
const tokens = z.number().int().nonnegative().nullish();
const chatMessage = z.object({
  choices: z.array(z.object({ delta: content, message: content, finish_reason: z.string().nullish() })).nullish(),
  usage: z
    .object({
      prompt_tokens: tokens,
      completion_tokens: tokens,
      completion_tokens_details: z.object({ reasoning_tokens: tokens }).nullish(),
    })
    .nullish()
    .catch(null),
  error: z.unknown().optional(),
});

// Far above 4,096 tokens, each in its own event.
const largestReplyBytes = 8 * 2 ** 20;
const notChat = 'its reply is not a chat completion. Check the address';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The words in an error's body, wherever this kind of server puts them; empty for a page of HTML. */
export function errorWords(body: string): string {
  const parsed = parseJson(body) as { error?: { message?: unknown }; message?: unknown; detail?: unknown } | null;
  const candidates = [parsed?.error?.message, parsed?.error, parsed?.message, parsed?.detail];
  const words = candidates.find((candidate) => typeof candidate === 'string');
  return words ?? (/^\s*[<{[]/.test(body) ? '' : body);
}

export async function* textPieces(response: Response, largestBytes: number): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > largestBytes) throw new BadReply('its reply does not end');
    yield decoder.decode(chunk, { stream: true });
  }
}

/** A chat template may open the thought itself, so the closing tag can come alone. A thought left open takes the rest. */
export function withoutThinking(text: string): string {
  const afterThought = text.split('</think>').at(-1)!;
  if (afterThought.trimStart().startsWith('<think>')) return '';
  return afterThought === text ? text : afterThought.trimStart();
}

/** Reads a stream of events, or one JSON object from a server that does not stream. `onText` hears only of progress. */
export async function readChatReply(response: Response, onText: (text: string) => void): Promise<ChatReply> {
  const reply: ChatReply = { text: '', thought: false, cut: false, promptTokens: null, replyTokens: null };
  let finished = false;
  let closed = false;

  function take(data: string): void {
    if (closed || data.trim() === '') return;
    if (data.trim() === '[DONE]') {
      finished = closed = true;
      return;
    }
    const { data: message } = chatMessage.safeParse(parseJson(data));
    if (message?.error) throw new BadReply(`it reported an error: ${errorWords(data)}`);
    if (!message?.choices && !message?.usage) throw new BadReply(notChat);
    const [choice] = message.choices ?? [];
    const piece = choice?.delta ?? choice?.message;
    const text = piece?.content ?? choice?.message?.content ?? '';
    reply.text += text;
    reply.thought ||= Boolean(
      piece?.reasoning || piece?.reasoning_content || message.usage?.completion_tokens_details?.reasoning_tokens,
    );
    reply.cut ||= choice?.finish_reason === 'length';
    reply.promptTokens = message.usage?.prompt_tokens ?? reply.promptTokens;
    reply.replyTokens = message.usage?.completion_tokens ?? reply.replyTokens;
    finished ||= Boolean(choice?.finish_reason ?? choice?.message);
    onText(text);
  }

  const streamed = response.headers.get('content-type')?.includes('text/event-stream');
  const events = createParser({ onEvent: (event) => take(event.data) });
  let body = '';
  for await (const piece of textPieces(response, largestReplyBytes)) {
    if (streamed) events.feed(piece);
    else body += piece;
    if (closed) break;
  }
  if (streamed) events.feed('\n\n');
  else take(body);
  if (!finished) throw new BadReply(streamed ? 'its reply broke off' : notChat);
  const text = withoutThinking(reply.text);
  return { ...reply, text, thought: reply.thought || text !== reply.text };
}
