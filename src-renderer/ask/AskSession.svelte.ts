import type { Answer, PresetName, RouteChoice } from '../api.js';
import { call } from '../host/client.js';
import { Task } from '../lib/Task.svelte.js';

export interface AskOverrides {
  /** Ids to use in place of linking. */
  entities?: string[];
  preset?: PresetName;
  route?: RouteChoice;
}

export class AskSession {
  question = $state('');
  answer = $state.raw<Answer | null>(null);
  /** A model's reply so far; null unless one is being written for `answer`. */
  draft = $state<string | null>(null);
  /** Null follows the setting. */
  preset = $state<PresetName | null>(null);
  route = $state<RouteChoice>('auto');
  useGenerator = $state(true);
  /** Rises whenever the history changes. */
  historyVersion = $state(0);
  readonly task = new Task();

  constructor(readonly graph: string) {}

  async ask(question: string, overrides: AskOverrides = {}): Promise<void> {
    this.question = question;
    const input = {
      graph: this.graph,
      question,
      preset: this.preset ?? undefined,
      route: this.route,
      llm: this.useGenerator ? undefined : 'none',
      ...overrides,
    };
    await this.#show((signal) =>
      call('ask', input, {
        signal,
        onEvent: (event) => {
          if (event.type === 'retrieved') this.answer = event.answer;
          this.draft = event.type === 'text' ? (this.draft ?? '') + event.text : '';
        },
      }),
    );
    this.historyVersion++;
  }

  /** Asks the shown question again, about the same entities if the user chose them. */
  async askAgain(overrides: AskOverrides = {}): Promise<void> {
    if (!this.answer) return;
    const { question, preset, entities } = this.answer;
    const pinned = entities.some((entity) => entity.pinned) ? entities.map(({ id }) => id) : undefined;
    await this.ask(question, { preset, entities: pinned, ...overrides });
  }

  async open(id: string): Promise<void> {
    const answer = await this.#show((signal) => call('history.get', { graph: this.graph, id }, { signal }));
    if (answer) this.question = answer.question;
  }

  async forget(ids: string[] | 'all'): Promise<void> {
    await call('history.delete', { graph: this.graph, ids });
    this.historyVersion++;
    if (this.answer && (ids === 'all' || ids.includes(this.answer.id))) this.clear();
  }

  stop(): void {
    this.task.cancel();
    this.draft = null;
  }

  clear(): void {
    this.stop();
    this.answer = null;
    this.question = '';
  }

  async #show(load: (signal: AbortSignal) => Promise<Answer>): Promise<Answer | undefined> {
    this.draft = null;
    const answer = await this.task.run(({ signal }) => load(signal));
    if (answer || this.task.error) {
      this.answer = answer ?? null;
      this.draft = null;
    }
    return answer;
  }
}
