import type { Label, LabelContent, LabelEffect } from '../api.js';
import type { AskOverrides, AskSession } from '../ask/AskSession.svelte.js';
import { call } from '../host/client.js';
import { Query } from '../lib/Query.svelte.js';
import { toasts } from '../ui/toasts.svelte.js';
import { subjectOf, type Topic, topicsLabel, type Verdict } from './labelsFor.js';

/** The user's labels on the answer that is shown. */
export class Feedback {
  readonly #labels: Query<Label[]>;
  /** Changes run in turn, so that a double click cannot store one label twice. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly session: AskSession) {
    const question = $derived(session.answer?.question);
    this.#labels = new Query(async (options) =>
      question
        ? (await call('labels.list', { graph: session.graph, search: question, limit: 500 }, options)).labels
        : [],
    );
  }

  verdictOn(content: LabelContent): Verdict | undefined {
    return this.#standing(content)?.verdict;
  }

  says(content: LabelContent): boolean {
    const label = this.#standing(content);
    return label?.verdict === content.verdict && label.route === content.route;
  }

  /** Gives a label, or takes it back if it already stands. */
  async toggle(content: LabelContent): Promise<void> {
    await this.#inTurn(() => (this.says(content) ? this.#remove(this.#standing(content)!) : this.#store(content)));
  }

  /** Stores what is right, and shows the answer that follows from it or why none does. */
  async correct(content: LabelContent, overrides?: AskOverrides): Promise<void> {
    const { session } = this;
    const label = await this.#inTurn(() => this.#store(content));
    if (!label) return;
    const { effect } = label;
    const isShown = (): boolean => session.answer?.question === content.question;
    toasts.show(effect?.applied ? effect.message : 'Saved as a label.', async () => {
      await this.#inTurn(() => this.#remove(label));
      if (isShown()) await session.askAgain({ entities: undefined });
    });
    if (isShown()) await session.askAgain(overrides);
    if (!isShown() || !effect) return;
    if (!effect.applied || effect.rivals.length > 1) session.unsettled = effect;
    else session.isCorrected = true;
  }

  correctTopics(topics: Topic[]): Promise<void> {
    return this.correct(topicsLabel(this.session.answer!, topics), { entities: topics.map(({ id }) => id) });
  }

  #standing(content: LabelContent): Label | undefined {
    const subject = subjectOf(content);
    return this.#labels.value?.find(
      (label) => label.source === 'person' && label.answerId === content.answerId && subjectOf(label) === subject,
    );
  }

  #inTurn<Result>(change: () => Promise<Result>): Promise<Result | undefined> {
    const done = this.#queue.then(() => toasts.attempt(change));
    this.#queue = done;
    return done;
  }

  async #store(content: LabelContent): Promise<Label & { effect?: LabelEffect }> {
    const replaced = this.#standing(content);
    const label = await call('labels.add', { graph: this.session.graph, label: content });
    this.#labels.value = [label, ...this.#without(label)];
    if (replaced) await this.#remove(replaced);
    return label;
  }

  async #remove(label: Label): Promise<Label> {
    await call('labels.delete', { graph: this.session.graph, ids: [label.id] });
    this.#labels.value = this.#without(label);
    return label;
  }

  #without({ id }: Label): Label[] {
    return this.#labels.value?.filter((label) => label.id !== id) ?? [];
  }
}
