import type { Answer, LabelEffect, Plan, PresetName, RouteChoice } from '../api.js';
import { call } from '../host/client.js';
import { Saved } from '../lib/Saved.svelte.js';
import { Task } from '../lib/Task.svelte.js';

export interface AskOverrides {
  /** Ids to use in place of linking. */
  entities?: string[];
  preset?: PresetName;
  route?: RouteChoice;
  /** The id of the answer that it follows. */
  after?: string;
}

export const mostRows = 500_000;
const longestThread = 20;

export class AskSession {
  /** What is typed in the box. */
  question = $state('');
  /** The answer to a question, as the history has it. Null while a plan is built from nothing. */
  answer = $state.raw<Answer | null>(null);
  /** The results of the user's changes to the reading, newest first. None is stored until it is followed up. */
  edits = $state.raw<Answer[]>([]);
  /** The answers that led to this one, oldest first. */
  thread = $state.raw<Answer[]>([]);
  /** Whether the next question may lean on what is shown. */
  follows = $state(true);
  /** The effect of the last correction, where it changed nothing or left a choice of readings. */
  unsettled = $state.raw<LabelEffect | null>(null);
  /** Whether the shown answer has just been corrected, which other questions gain from only by retraining. */
  isCorrected = $state(false);
  /** A model's reply so far; null unless one is being written for `answer`. */
  draft = $state<string | null>(null);
  /** Null follows the setting. */
  preset = $state<PresetName | null>(null);
  route = $state<RouteChoice>('auto');
  useGenerator = $state(true);
  showsCypher = $state(false);
  /** Rises whenever the history changes. */
  historyVersion = $state(0);
  /** Rises for each new question or plan, but not for a change to its reading. */
  turn = $state(0);
  readonly task = new Task();
  readonly editing = new Task();
  readonly pins: Saved<'pin'>;
  #retry: () => Promise<unknown> = async () => {};

  constructor(readonly graph: string) {
    this.pins = new Saved(graph, 'pin');
  }

  get shown(): Answer | null {
    return this.edits[0] ?? this.answer;
  }

  get answerId(): string | undefined {
    return this.answer?.id;
  }

  /** What a follow-up would be about. A decline leaves that as it was. */
  get context(): Answer | null {
    const last = this.shown?.abstained ? this.thread.at(-1) : this.shown;
    return this.follows && last?.reading ? last : null;
  }

  /** Asks what is typed, in the light of the context. */
  async submit(): Promise<void> {
    const { context, question, graph } = this;
    if (context !== this.edits[0]) return this.ask(question, { after: context?.id });
    // Only a stored answer can be followed, so a changed reading joins the history, and leaves it if it was not needed.
    const input = { graph, plan: context.reading!.plan, after: this.thread.at(-1)?.id, remember: true };
    let after: string | undefined;
    await this.#ask(question, async (signal) => ({ after: (after = (await call('query', input, { signal })).id) }));
    const isReplaced = !this.task.running && !this.task.error && this.shown !== context;
    if (after && isReplaced && this.answer?.after !== after) await this.forget([after]).catch(() => {});
  }

  ask(question: string, overrides: AskOverrides = {}): Promise<void> {
    return this.#ask(question, async () => overrides);
  }

  /** Asks the shown question again, about the same entities if the user chose them. */
  async askAgain(overrides: AskOverrides = {}): Promise<void> {
    if (!this.answer) return;
    const { question, preset, entities, after } = this.answer;
    const pinned = entities.some((entity) => entity.pinned) ? entities.map(({ id }) => id) : undefined;
    await this.ask(question, { preset, entities: pinned, after, ...overrides });
  }

  async open(id: string): Promise<void> {
    await this.#show((signal) => call('history.get', { graph: this.graph, id }, { signal }));
  }

  /** Shows a plan that no question led to. */
  async openPlan(plan: Plan, title?: string): Promise<void> {
    const input = { graph: this.graph, plan, question: title, remember: false };
    await this.#show((signal) => call('query', input, { signal }), { isStored: false });
  }

  async edit(query: { plan: Plan } | { cypher: string }): Promise<void> {
    const input = { graph: this.graph, ...query, remember: false };
    const edited = await this.editing.run(({ signal }) => call('query', input, { signal }));
    if (!edited) return;
    this.stop();
    this.edits = [edited, ...this.edits];
    this.follows = true;
  }

  get canUndo(): boolean {
    return this.edits.length > (this.answer ? 0 : 1);
  }

  undoEdit(): void {
    this.editing.cancel();
    if (this.canUndo) this.edits = this.edits.slice(1);
  }

  /** The shown answer with the rows that a bound left out, which it then shows too. */
  async withAllRows(): Promise<Answer | undefined> {
    const cut = this.shown;
    if (!cut?.table || !cut.reading || cut.table.rows.length >= Math.min(cut.table.rowCount, mostRows))
      return cut ?? undefined;
    const input = { graph: this.graph, plan: cut.reading.plan, remember: false, maxRows: mostRows };
    const found = await this.editing.run(({ signal }) => call('query', input, { signal }));
    if (!found) return undefined;
    // The first rows and their paths are the same as before, unless the graph has changed since.
    const whole = { ...cut, table: found.table, paths: found.paths, answers: found.answers, warnings: found.warnings };
    if (this.answer === cut) this.answer = whole;
    this.edits = this.edits.map((edited) => (edited === cut ? whole : edited));
    return whole;
  }

  async forget(ids: string[] | 'all'): Promise<void> {
    await call('history.delete', { graph: this.graph, ids });
    this.historyVersion++;
    const isGone = ({ id }: Answer): boolean => ids === 'all' || ids.includes(id);
    if (this.answer && isGone(this.answer)) this.clear();
    else if (this.answer && this.thread.some(isGone))
      [this.answer, this.thread] = [{ ...this.answer, after: undefined }, []];
  }

  retry(): void {
    void this.#retry();
  }

  stop(): void {
    this.task.cancel();
    this.draft = null;
  }

  clear(): void {
    this.stop();
    this.#turnTo(null, []);
    this.question = '';
  }

  async #ask(question: string, overridesOf: (signal: AbortSignal) => Promise<AskOverrides>): Promise<void> {
    const input = {
      graph: this.graph,
      question,
      preset: this.preset ?? undefined,
      route: this.route,
      llm: this.useGenerator ? undefined : 'none',
    };
    await this.#show(async (signal) => {
      const overrides = await overridesOf(signal);
      const thread = await this.#threadTo(overrides.after, signal);
      const answer = await call(
        'ask',
        { ...input, ...overrides },
        {
          signal,
          onEvent: (event) => {
            if (event.type === 'retrieved') this.#turnTo(event.answer, event.answer.after ? thread : []);
            if (event.type === 'retrieved' && this.question === question) this.question = '';
            this.draft = event.type === 'text' ? (this.draft ?? '') + event.text : '';
          },
        },
      );
      if (this.question === question) this.question = '';
      return answer;
    });
    this.historyVersion++;
  }

  /** An answer and those before it. One that has left the history ends the thread. */
  async #threadTo(last: string | undefined, signal: AbortSignal): Promise<Answer[]> {
    const known = [...this.thread, this.answer];
    const thread: Answer[] = [];
    for (let id = last; id && thread.length < longestThread; id = thread[0]!.after) {
      const earlier =
        known.find((answer) => answer?.id === id) ??
        (await call('history.get', { graph: this.graph, id }, { signal }).catch(() => null));
      if (!earlier) break;
      thread.unshift(earlier);
    }
    return thread;
  }

  async #show(load: (signal: AbortSignal) => Promise<Answer>, { isStored = true } = {}): Promise<void> {
    this.draft = null;
    this.#retry = () => this.#show(load, { isStored });
    const found = await this.task.run(async ({ signal }) => {
      const answer = await load(signal);
      return { answer, thread: await this.#threadTo(answer.after, signal) };
    });
    if (!found && !this.task.error) return;
    this.draft = null;
    if (!found) return;
    this.#turnTo(isStored ? found.answer : null, found.thread);
    if (!isStored) this.edits = [found.answer];
  }

  #turnTo(answer: Answer | null, thread: Answer[]): void {
    this.editing.cancel();
    if (!answer || answer.id !== this.answer?.id) this.turn++;
    [this.answer, this.thread, this.edits, this.unsettled, this.follows] = [answer, thread, [], null, true];
    this.isCorrected = false;
  }
}
