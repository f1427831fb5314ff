import { setTimeout as sleep } from 'node:timers/promises';
import { cancelledError, FragError } from '../../api/FragError.js';
import { IdleTimeout } from '../http/IdleTimeout.js';
import { networkCause } from '../http/networkCause.js';
import { retryAfterMs } from '../http/retryAfterMs.js';
import {
  type Generation,
  type GenerationOptions,
  type GenerationRequest,
  type Prompt,
  type TextGenerator,
  turnsOf,
} from '../TextGenerator.js';
import { chatEndpoint, shownAddress } from './chatEndpoint.js';
import { BadReply, errorWords, readChatReply, textPieces } from './readChatReply.js';

export interface ServerOptions {
  name: string;
  url: string;
  model: string;
  /** Asked at each request, so that no object holds the secret. */
  apiKey(): Promise<string | undefined>;
  contextTokens: number;
  /** The longest wait for the next piece of the reply, and the longest `Retry-After` that is honoured. */
  timeoutSeconds: number;
}

interface Refusal {
  status: number;
  words: string;
  waitMs: number | null;
}

const busyStatuses = [429, 502, 503, 504];
const retries = 2;
// Cautious: English takes about four bytes a token, but names take fewer. The JSON's keys stand in for the template.
const bytesPerToken = 3;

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
  /** The optional parameters that this server has refused. */
  private readonly refused = new Set<string>();

  constructor(private readonly options: ServerOptions) {
    this.name = options.name;
    this.endpoint = chatEndpoint(options.url);
    this.sentTo = this.endpoint.origin;
  }

  async measure(prompt: Prompt): Promise<{ promptTokens: number; contextTokens: number }> {
    const promptTokens = Math.ceil(Buffer.byteLength(JSON.stringify(turnsOf(prompt))) / bytesPerToken);
    return { promptTokens, contextTokens: this.options.contextTokens };
  }

  async generate(request: GenerationRequest, options: GenerationOptions = {}): Promise<Generation> {
    const key = await this.options.apiKey();
    if (key && !/^[\x21-\x7e]+$/.test(key)) throw this.failure('the API key holds a space or a special character.');
    for (let waits = 0; ;) {
      const outcome = await this.post(request, key, options);
      if ('text' in outcome) return outcome;
      if (this.dropRefusedParameter(outcome)) continue;
      const waitMs = outcome.waitMs ?? 500 * 2 ** waits;
      if (
        !busyStatuses.includes(outcome.status) ||
        waits++ === retries ||
        waitMs > this.options.timeoutSeconds * 1000
      ) {
        const words = this.quoted(outcome.words, key);
        throw this.failure(`it answered ${outcome.status}${words && ` (${words})`}. ${adviceFor(outcome)}`);
      }
      await sleep(waitMs, undefined, { signal: options.signal }).catch(() => Promise.reject(cancelledError()));
    }
  }

  private async post(
    request: GenerationRequest,
    key: string | undefined,
    { signal, onText }: GenerationOptions,
  ): Promise<Generation | Refusal> {
    const { timeoutSeconds } = this.options;
    const timeout = new IdleTimeout(timeoutSeconds * 1000, signal);
    // A server that keeps sending next to nothing is never idle.
    const deadline = performance.now() + timeoutSeconds * 10_000;
    try {
      const response = await fetch(this.endpoint, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
        body: JSON.stringify(this.bodyOf(request)),
        redirect: 'manual',
        signal: timeout.signal,
      });
      if (!response.ok) {
        let body = '';
        for await (const piece of textPieces(response, 2 ** 20)) body += piece;
        return {
          status: response.status,
          words: errorWords(body),
          waitMs: retryAfterMs(response.headers.get('retry-after')),
        };
      }
      const reply = await readChatReply(response, (text) => {
        if (performance.now() > deadline) throw new BadReply(`its reply took over ${timeoutSeconds * 10} s`);
        timeout.touch();
        if (text) onText?.(text);
      });
      return { ...reply, device: this.endpoint.host };
    } catch (error) {
      if (signal?.aborted) throw cancelledError();
      if (timeout.expired)
        throw this.failure(`it sent nothing for ${timeoutSeconds} s. If it is only slow, raise its time-out.`);
      if (error instanceof BadReply) throw this.failure(`${this.quoted(error.message, key)}.`);
      throw this.failure(`${networkCause(error)}. Check that it is running.`);
    } finally {
      timeout.end();
    }
  }

  private bodyOf({ prompt, temperature, maxTokens }: GenerationRequest): object {
    const { refused } = this;
    const messages = turnsOf(prompt);
    if (refused.has('system'))
      messages.splice(0, 2, { role: 'user', content: `${prompt.system}\n\n${messages[1]!.content}` });
    return {
      model: this.options.model,
      messages,
      stream: true,
      [refused.has('max_tokens') ? 'max_completion_tokens' : 'max_tokens']: maxTokens,
      ...(!refused.has('temperature') && { temperature }),
      ...(!refused.has('stream_options') && { stream_options: { include_usage: true } }),
    };
  }

  /** Servers differ in what they take, and name what they do not. */
  private dropRefusedParameter({ status, words }: Refusal): boolean {
    if (status !== 400 && status !== 422) return false;
    const complaints = {
      max_tokens: /max_tokens.*max_completion_tokens' instead/s,
      temperature: /temperature/,
      stream_options: /stream_options/,
      system: /system role|role.*system/i,
    };
    const named = Object.entries(complaints).find(([name, pattern]) => !this.refused.has(name) && pattern.test(words));
    if (named) this.refused.add(named[0]);
    return named !== undefined;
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
