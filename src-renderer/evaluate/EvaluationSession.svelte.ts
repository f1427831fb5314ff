import type { EvalRun } from '../api.js';
import { call, host } from '../host/client.js';
import { baseName } from '../lib/format.js';
import { Saved } from '../lib/Saved.svelte.js';
import { Task } from '../lib/Task.svelte.js';
import { variantChoices } from './variants.js';

export interface TitledRun extends EvalRun {
  title: string;
  color: string;
}

export class EvaluationSession {
  path = $state<string | null>(null);
  /** Titles of the variants to compare. */
  chosen = $state(['Default', 'Paper']);
  limit = $state<number | null>(null);
  goldTopics = $state(false);
  useGenerator = $state(false);
  results = $state.raw<{ file: string; runs: TitledRun[] } | null>(null);
  readonly picking = new Task();
  readonly task = new Task();

  readonly #saved: Saved<'evaluation'>;

  constructor(readonly graph: string) {
    this.#saved = new Saved(graph, 'evaluation');
  }

  /** Shows the last results, which outlast the window. */
  async recall(): Promise<void> {
    await this.#saved.load();
    const [last] = this.#saved.items;
    if (last) this.results ??= { file: last.title, runs: last.runs as unknown as TitledRun[] };
  }

  async pickFile(): Promise<void> {
    const paths = await this.picking.run((context) =>
      host.pick({ title: 'Choose a question file', kind: 'file' }, context),
    );
    if (!paths?.[0]) return;
    if (this.path) host.release([this.path]);
    this.path = paths[0];
    this.task.cancel();
  }

  get choices(): typeof variantChoices {
    return variantChoices.filter(
      ({ title, needsGenerator }) => this.chosen.includes(title) && (this.useGenerator || !needsGenerator),
    );
  }

  async run(): Promise<void> {
    const { graph, path, goldTopics, choices } = this;
    if (!path) return;
    const input = {
      graph,
      path,
      goldTopics,
      limit: this.limit ?? undefined,
      llm: this.useGenerator ? undefined : 'none',
      variants: choices.map(({ variant }) => variant),
    };
    const found = await this.task.run(({ signal, onProgress }) =>
      call('eval.run', input, { signal, onEvent: onProgress }),
    );
    if (!found) return;
    const runs = found.runs.map((run, index) => ({
      ...run,
      title: choices[index]!.title,
      color: `var(--series-${variantChoices.indexOf(choices[index]!) + 1})`,
    }));
    this.results = { file: baseName(path), runs };
    await this.#saved.put({ kind: 'evaluation', title: this.results.file, runs });
  }
}
