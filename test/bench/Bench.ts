import { join } from 'node:path';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import type { MemorySource } from '../../src-main/store/memorySource.js';
import { openGraph } from '../../src-main/store/openGraph.js';
import type { Job, JobResult } from './driver.js';
import { tsvFile } from './generatedFiles.js';
import type { GeneratedGraph } from './GeneratedGraph.js';
import { generatedQuestions, hubQuestions } from './generatedQuestions.js';
import { type Measured, runJob, runMeasured } from './runMeasured.js';

export type Run = Measured & JobResult;

const warmUps = 120;
const timedQuestions = 600;
const hubRepeats = 10;

/** The measurements that several rows share. Each is made once, when a row first needs it. */
export class Bench {
  readonly home: string;
  private readonly done = new Map<string, Promise<unknown>>();

  constructor(
    /** Removed after the run. */
    readonly scratch: string,
    readonly product: { cli: string; driver: string; planDriver: string },
    readonly graphs: Record<'small' | 'large' | 'huge', GeneratedGraph>,
  ) {
    this.home = join(scratch, 'home');
  }

  run(job: Job): Promise<Run> {
    return runJob<JobResult>(process.execPath, [this.product.driver], job, { FRAG_HOME: this.home });
  }

  frag(...args: string[]): Promise<Measured> {
    return runMeasured(process.execPath, [this.product.cli, ...args], null, { FRAG_HOME: this.home });
  }

  nameOf(graph: GeneratedGraph): string {
    return `generated-${graph.size}`;
  }

  imported(graph: GeneratedGraph): Promise<Run> {
    return this.once(`import ${graph.size}`, async () =>
      this.run({ graph: this.nameOf(graph), importFile: await tsvFile(graph) }),
    );
  }

  /** Ordinary questions and then, in the same process, those about the largest hub. */
  asked(graph: GeneratedGraph, memoryBudgetMb?: number): Promise<Run & { hub: Run['asked'][] }> {
    return this.once(`ask ${graph.size} ${memoryBudgetMb}`, async () => {
      await this.imported(graph);
      const ordinary = generatedQuestions(graph, warmUps + timedQuestions);
      const hub = hubQuestions(graph);
      const run = await this.run({
        graph: this.nameOf(graph),
        memoryBudgetMb,
        warmUp: ordinary.slice(0, warmUps),
        questions: [...ordinary.slice(warmUps), ...hub.flatMap((question) => Array(hubRepeats).fill(question))],
      });
      const repeats = run.asked.splice(timedQuestions);
      return { ...run, hub: hub.map((_, index) => repeats.slice(index * hubRepeats, (index + 1) * hubRepeats)) };
    });
  }

  /** With no memory budget at all, so that every hop goes to Kùzu. */
  askedThroughKuzu(graph: GeneratedGraph, count: number): Promise<Run> {
    return this.once(`kuzu ${graph.size}`, async () => {
      await this.imported(graph);
      const [first, ...questions] = generatedQuestions(graph, count + 1);
      return this.run({ graph: this.nameOf(graph), memoryBudgetMb: 0, warmUp: [first!], questions });
    });
  }

  /** The imported graph, in this process. */
  async loaded(graph: GeneratedGraph): Promise<MemorySource> {
    await this.imported(graph);
    const library = new GraphLibrary(this.home);
    const { source } = await openGraph(library, await library.get(this.nameOf(graph)), { memoryBudgetBytes: Infinity });
    return source as MemorySource;
  }

  once<Result>(key: string, measure: () => Promise<Result>): Promise<Result> {
    if (!this.done.has(key)) this.done.set(key, measure());
    return this.done.get(key) as Promise<Result>;
  }
}
