import type { Answer, Label, LabelContent } from '../api.js';
import type { AskOverrides } from '../ask/AskSession.svelte.js';
import { call } from '../host/client.js';
import { Query } from '../lib/Query.svelte.js';
import { toasts } from '../ui/toasts.svelte.js';
import { subjectOf, type Topic, topicsLabel, type Verdict } from './labelsFor.js';

/** The user's labels on the answer that is shown. */
export class Feedback {
  readonly #labels: Query<Label[]>;
  /** Changes run in turn, so that a double click cannot store one label twice. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly answer: () => Answer,
    private readonly askAgain: (overrides?: AskOverrides) => Promise<void>,
  ) {
    this.#labels = new Query(async (options) => {
      const { graph, question } = answer();
      return (await call('labels.list', { graph, search: question, limit: 500 }, options)).labels;
    });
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

  /** Stores what is right and shows the answer that follows from it. */
  async correct(content: LabelContent, overrides?: AskOverrides): Promise<void> {
    const before = this.answer();
    const label = await this.#inTurn(() => this.#store(content));
    if (!label) return;
    toasts.show('Correction saved. It counts from now on.', async () => {
      await this.#inTurn(() => this.#remove(label, before.graph));
      if (this.answer()?.question === before.question) await this.askAgain({ entities: undefined });
    });
    await this.askAgain(overrides);
  }

  correctTopics(topics: Topic[]): Promise<void> {
    return this.correct(topicsLabel(this.answer(), topics), { entities: topics.map(({ id }) => id) });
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

  async #store(content: LabelContent): Promise<Label> {
    const { graph } = this.answer();
    const id = this.#standing(content)?.id;
    const label = await (id
      ? call('labels.update', { graph, id, label: content })
      : call('labels.add', { graph, label: content }));
    this.#labels.value = [label, ...this.#without(label)];
    return label;
  }

  async #remove(label: Label, graph = this.answer().graph): Promise<Label> {
    await call('labels.delete', { graph, ids: [label.id] });
    this.#labels.value = this.#without(label);
    return label;
  }

  #without({ id }: Label): Label[] {
    return this.#labels.value?.filter((label) => label.id !== id) ?? [];
  }
}
