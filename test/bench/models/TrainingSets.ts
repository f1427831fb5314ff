import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import { seededRandom, shuffled } from '../../../src-main/graph/seededRandom.js';
import { testEngine, type TestEngine } from '../../support/testEngine.js';

export const settings = pipelineSettings.parse({});

/** The train files of the public sets, and what retrieval hands a generator for their questions. */
export class TrainingSets {
  private readonly imported = new Set<string>();

  private constructor(
    private readonly engine: TestEngine,
    private readonly folder: string,
  ) {}

  static async open() {
    if (!process.env.FRAG_DATA) throw new Error('Set FRAG_DATA to the folder of public data, which holds qa/.');
    return new TrainingSets(await testEngine(), join(process.env.FRAG_DATA, 'qa'));
  }

  sample(file: string, size: number) {
    const lines = readFileSync(join(this.folder, file), 'utf8').trim().split('\n');
    return shuffled(lines, seededRandom(1))
      .slice(0, size)
      .map((line) => ({ ...JSON.parse(line), graph: file.split('/')[0] }));
  }

  async retrieve({ graph, question, topic }, preset: 'default' | 'paper') {
    if (!this.imported.has(graph))
      await this.engine.call('import.run', { graph, paths: [join(this.folder, graph, 'kg.tsv')] });
    this.imported.add(graph);
    const changes = { 'pipeline.default.rivalAnswers': 1000 };
    return this.engine.call('ask', {
      graph,
      question,
      preset,
      entities: [topic].flat(),
      remember: false,
      settings: changes,
    });
  }

  close() {
    return this.engine.dispose();
  }
}
