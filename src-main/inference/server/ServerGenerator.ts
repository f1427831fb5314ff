import { setTimeout as sleep } from 'node:timers/promises';
import { cancelledError, FragError } from '../../api/FragError.js';
import { IdleTimeout } from '../http/IdleTimeout.js';
import { networkCause } from '../http/networkCause.js';
import { request as httpRequest } from '../http/request.js';
import { retryAfterMs } from '../http/retryAfterMs.js';
import {
  type Generation,
  type GenerationOptions,
  type GenerationRequest,
  type Prompt,
  type TextGenerator,
  trialRequest,
} from '../TextGenerator.js';
import { ChatDialect } from './ChatDialect.js';
import { chatEndpoint, shownAddress } from './chatEndpoint.js';
import { estimateSize } from './estimateSize.js';
import { BadReply, type ChatReply, errorWords, readChatReply, textPieces } from './readChatReply.js';

export interface ServerOptions {
  name: string;
  url: string;
  model: string;
  /** Asked at each request, so that no object holds the secret. */
  apiKey(): Promise<string | undefined>;
  contextTokens: number;
  /** The longest wait for the next piece of the reply, and the longest `Retry-After` that is honoured. */
  timeoutSeconds: number;
  /** Whether the model is known to think though it is told not to. */
  thinks?: boolean;
}

interface Refusal {
  status: number;
  words: string;
  waitMs: number | null;
}

const busyStatuses = [429, 502, 503, 504];
const retries = 2;
const thinkingTokens = 4096;

function adviceFor({ status, waitMs }: Refusal): string {
  if (status === 401 || status === 403) return 'Check the API key.';
  if (status === 404 || status === 405) return "Check the address and the model's name.";
  if (status < 400) return 'Redirects are not followed, so that the key goes nowhere else. Give the final address.';
  if (status === 429 || status >= 500) {
    return `${status === 429 ? 'It is limiting requests. ' : ''}Try again ${waitMs ? `in ${Math.ceil(waitMs / 1000)} s` : 'later'}.`;
  }
  return '';
}

/** Any OpenAI-compatible chat endpoint. It takes no grammar, so its replies are checked afterwards. */
export class ServerGenerator implements TextGenerator {
  readonly name: string;
  readonly sentTo: string;
  private readonly endpoint: URL;
  private dialect = new ChatDialect();
  private thinks: boolean;

  constructor(private readonly options: ServerOptions) {
    this.name = options.name;
    this.endpoint = chatEndpoint(options.url);
    this.sentTo = this.endpoint.origin;
    this.thinks = options.thinks ?? false;
  }

  async measure(prompt: Prompt): Promise<{ promptTokens: number; contextTokens: number }> {
    return { promptTokens: estimateSize(prompt), contextTokens: this.options.contextTokens };
  }

  async generate(request: GenerationRequest, { signal, onText }: GenerationOptions = {}): Promise<Generation> {
    const { thinks } = this;
    const maxTokens = request.maxTokens + (thinks ? thinkingTokens : 0);
    let heard = '';
    let streamed = false;
    const reply = await this.complete({ ...request, maxTokens }, signal, (piece) => {
      // What may yet prove to be thinking waits for the end.
      if (thinks || !/^\s*[^\s<]/.test((heard += piece))) return;
      onText?.(streamed ? piece : heard);
      streamed = true;
    });
    const { text, thought, cut, promptTokens, replyTokens } = reply;
    const allThought = cut && (!text.trim() || (thinks && !thought));
    this.thinks ||= thought || allThought;
    if (cut && this.thinks && !thinks && !streamed) return this.generate(request, { signal, onText });
    if (allThought) {
      throw this.failure(
        `its reply was cut off after ${maxTokens} tokens, while the model was still thinking. Switch thinking off on the server, or raise pipeline.generation.maxTokens.`,
      );
    }
    if (!streamed && text) onText?.(text);
    return { text, cut, promptTokens, replyTokens, device: this.endpoint.host };
  }

  /** A trial request, which must get an answer. It has room for a thought, so that one without an opening tag shows. */
  async prove(signal?: AbortSignal): Promise<{ thinks: boolean }> {
    const maxTokens = Math.min(1024, Math.floor(this.options.contextTokens / 2));
    const { text } = await this.generate({ ...trialRequest, maxTokens }, { signal });
    if (!text.trim()) throw this.failure("its reply is empty. Check that the model's name is that of a chat model.");
    return { thinks: this.thinks };
  }

  /** Asks again while the server is busy, or refuses something that can be left out. */
  private async complete(
    request: GenerationRequest,
    signal: AbortSignal | undefined,
    onText: (text: string) => void,
  ): Promise<ChatReply> {
    const key = await this.options.apiKey();
    if (key && !/^[\x21-\x7e]+$/.test(key)) throw this.failure('the API key holds a space or a special character.');
    for (let waits = 0, { dialect } = this; ;) {
      const outcome = await this.post(dialect.bodyOf(this.options.model, request), key, { signal, onText });
      if ('text' in outcome) {
        // Kept only now, since a refusal may have been of the prompt and not of its form.
        this.dialect = dialect;
        return outcome;
      }
      const plainer: ChatDialect | null = [400, 422].includes(outcome.status) ? dialect.after(outcome.words) : null;
      if (plainer) {
        dialect = plainer;
        continue;
      }
      const waitMs = outcome.waitMs ?? 500 * 2 ** waits;
      if (
        !busyStatuses.includes(outcome.status) ||
        waits++ === retries ||
        waitMs > this.options.timeoutSeconds * 1000
      ) {
        const words = this.quoted(outcome.words, key);
        throw this.failure(`it answered ${outcome.status}${words && ` (${words})`}. ${adviceFor(outcome)}`);
      }
      await sleep(waitMs, undefined, { signal }).catch(() => Promise.reject(cancelledError()));
    }
  }

  private async post(
    body: object,
    key: string | undefined,
    { signal, onText }: GenerationOptions,
  ): Promise<ChatReply | Refusal> {
    const { timeoutSeconds } = this.options;
    const timeout = new IdleTimeout(timeoutSeconds * 1000, signal);
    // A server that keeps sending next to nothing is never idle.
    const deadline = performance.now() + timeoutSeconds * 10_000;
    try {
      const response = await httpRequest(this.endpoint, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
        body: JSON.stringify(body),
        redirect: 'manual',
        signal: timeout.signal,
      });
      if (!response.ok) {
        let complaint = '';
        for await (const piece of textPieces(response, 2 ** 20)) complaint += piece;
        return {
          status: response.status,
          words: errorWords(complaint),
          waitMs: retryAfterMs(response.headers.get('retry-after')),
        };
      }
      return await readChatReply(response, (text) => {
        if (performance.now() > deadline) throw new BadReply(`its reply took over ${timeoutSeconds * 10} s`);
        timeout.touch();
        if (text) onText?.(text);
      });
    } catch (error) {
      if (signal?.aborted) throw cancelledError();
      if (timeout.expired)
        throw this.failure(`it sent nothing for ${timeoutSeconds} s. If it is only slow, raise its time-out.`);
      if (error instanceof FragError) throw error;
      if (error instanceof BadReply) throw this.failure(`${this.quoted(error.message, key)}.`);
      throw this.failure(`${networkCause(error, this.endpoint)}. Check that it is running.`);
    } finally {
      timeout.end();
    }
  }

  /** A server may echo the request, secrets and all. */
  private quoted(words: string, key: string | undefined): string {
    const query = [...this.endpoint.searchParams.values()].flatMap((value) => [value, encodeURIComponent(value)]);
    const secrets = [key ?? '', ...query.filter((value) => value.length >= 8)]
      .filter(Boolean)
      .sort((a, b) => b.length - a.length);
    const safe = secrets.reduce((text, secret) => text.replaceAll(secret, '…'), words);
    return safe
      .replace(/[\s\p{C}]+/gu, ' ')
      .slice(0, 300)
      .replace(/[.\s]+$/, '')
      .trim();
  }

  private failure(cause: string): FragError {
    return new FragError('remote', `The model server at ${shownAddress(this.endpoint)} failed: ${cause}`.trim());
  }
}
