import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FragApi } from '../../src-main/api/contract.js';
import { createEngine } from '../../src-main/engine/createEngine.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { leftoversIn } from './leftoversIn.js';
import { OtherProcess, ProcessEnded } from './OtherProcess.js';

export const jobs = ['create', 'replace', 'add', 'label', 'train'] as const;
export type Job = (typeof jobs)[number];

/** `time`: at a random moment. `step`: just before or after a random one of the job's file operations. */
export type Trigger = 'time' | 'step';
export type Outcome = 'as before' | 'as after' | 'finished first';

const graph = 'films';

async function exportedRows(engine: FragApi, name: string): Promise<string[]> {
  let text = '';
  await engine.call('graphs.export', { graph: name, format: 'tsv' }, { onEvent: (piece) => (text += piece.text) });
  return text
    .split('\n')
    .filter((row) => row.startsWith('Film '))
    .sort();
}

/** Kills an engine during a job, and then checks from a new one that nothing it acknowledged is lost. */
export class KillRounds {
  readonly acknowledged = new Set<string>();
  private readonly home: string;
  private readonly random: () => number;
  private readonly effort = new Map<Job, { ms: number; steps: number }>();
  private rows: string[] = [];
  private versions = 1;
  private round = 0;

  constructor(
    private readonly folder: string,
    private readonly options: { seed: number; films: number },
  ) {
    this.home = join(folder, 'home');
    this.random = seededRandom(options.seed);
  }

  /** Makes the graph, and runs each job to its end once, to learn how long it takes. */
  async prepare(measured: readonly Job[]): Promise<void> {
    const victim = new OtherProcess(this.home);
    try {
      await this.importInto(victim, graph, 'create');
      this.rows = this.newRows();
      for (const job of jobs.filter((job) => job === 'label' || measured.includes(job))) {
        this.round++;
        const [steps, start] = [await victim.control.call('steps', undefined), performance.now()];
        await this.perform(job, victim);
        const ms = performance.now() - start;
        this.effort.set(job, { ms, steps: (await victim.control.call('steps', undefined)) - steps });
        this.rows = this.rowsAfter(job);
      }
      this.versions = (await victim.call('learning.versions', { graph })).length;
    } finally {
      await victim.stop();
    }
  }

  async play(job: Job, trigger: Trigger): Promise<Outcome> {
    this.round++;
    const { ms, steps } = this.effort.get(job)!;
    const victim = new OtherProcess(this.home);
    await victim.call('graphs.get', { graph });
    if (trigger === 'step') await victim.control.call('dieAfterSteps', Math.ceil(this.random() * steps));
    const timer = trigger === 'time' ? setTimeout(() => void victim.kill(), this.random() * ms) : undefined;
    let finished = false;
    try {
      await this.perform(job, victim);
      finished = true;
    } catch (error) {
      if (!(error instanceof ProcessEnded)) throw error;
    } finally {
      clearTimeout(timer);
      await victim.kill();
    }
    const changed = await this.check(job, finished);
    await this.checkLeftovers();
    return finished ? 'finished first' : changed ? 'as after' : 'as before';
  }

  private newRows(): string[] {
    const films = Array.from({ length: this.options.films }, (_, film) => film);
    const directed = films.map((film) => `Film ${film}\tdirected_by\tDirector ${film % 50}`);
    return [...directed, ...films.map((film) => `Film ${film}\tshown_in\tRound ${this.round}`)].sort();
  }

  private rowsAfter(job: Job): string[] {
    if (job === 'add') return [...new Set([...this.rows, ...this.newRows()])].sort();
    return job === 'replace' ? this.newRows() : this.rows;
  }

  private async importInto(engine: FragApi, name: string, mode: 'create' | 'replace' | 'add'): Promise<void> {
    const path = join(this.folder, 'rows.tsv');
    writeFileSync(path, `${this.newRows().join('\n')}\n`);
    await engine.call('import.run', { graph: name, paths: [path], mode });
  }

  private async perform(job: Job, victim: FragApi): Promise<void> {
    if (job === 'train') return void (await victim.call('learning.train', { graph }));
    if (job !== 'label') return this.importInto(victim, job === 'create' ? `new ${this.round}` : graph, job);
    for (let film = 0; film < 30; film++) {
      const question = `who made Film ${film}`;
      const label = { question, answers: [{ id: `Director ${film}` }], topics: [{ id: `Film ${film}` }] };
      this.acknowledged.add((await victim.call('labels.add', { graph, label })).id);
    }
  }

  /** Returns whether the job left its mark. */
  private async check(job: Job, finished: boolean): Promise<boolean> {
    const engine = await createEngine({ home: this.home });
    try {
      const rows = await exportedRows(engine, graph);
      const replaced = rows.join() !== this.rows.join();
      if (replaced || finished)
        assert.deepEqual(rows, this.rowsAfter(job), 'The graph is neither as before nor as after.');
      this.rows = rows;

      // With no memory budget the facts come from Kùzu, so the record is checked as well as the snapshot.
      const question = { graph, question: 'who directed Film 7', settings: { memoryBudgetMb: 0 } };
      const { answers, warnings } = await engine.call('ask', { ...question, entities: ['Film 7'] });
      assert.deepEqual([answers[0]?.name, warnings], ['Director 7', []]);

      const kept = new Set((await engine.call('labels.list', { graph, limit: 10_000 })).labels.map(({ id }) => id));
      assert.deepEqual(
        [...this.acknowledged].filter((id) => !kept.has(id)),
        [],
        'Acknowledged labels are lost.',
      );

      const before = this.versions;
      this.versions = (await engine.call('learning.versions', { graph })).length;
      assert.ok([before, before + Number(job === 'train')].includes(this.versions), 'Trained versions are lost.');

      const created = job === 'create' && (await this.checkCreated(engine, finished));
      return replaced || created || this.versions > before || job === 'label';
    } finally {
      await engine.close();
    }
  }

  private async checkCreated(engine: FragApi, finished: boolean): Promise<boolean> {
    const name = `new ${this.round}`;
    const graphs = await engine.call('graphs.list', {});
    assert.deepEqual(
      graphs.flatMap(({ problem }) => problem ?? []),
      [],
    );
    if (!finished && !graphs.some((listed) => listed.name === name)) return false;
    assert.deepEqual(await exportedRows(engine, name), this.newRows());
    await engine.call('graphs.delete', { graph: name });
    return true;
  }

  /** The dead engine's import process may write on until it next looks up, and the start after that clears it. */
  private async checkLeftovers(): Promise<void> {
    for (let attempt = 0; attempt < 20 && leftoversIn(this.home).length > 0; attempt++) {
      await sleep(250);
      await (await createEngine({ home: this.home })).close();
    }
    assert.deepEqual(leftoversIn(this.home), []);
  }
}
