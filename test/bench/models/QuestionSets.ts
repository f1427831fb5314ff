import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom, shuffled } from '../../../src-main/graph/seededRandom.js';
import { testEngine, type TestEngine, toJsonLines } from '../../support/testEngine.js';

/** Samples of the public question sets, asked through a real engine. */
export class QuestionSets {
  private constructor(
    readonly engine: TestEngine,
    private readonly folder: string,
  ) {}

  /** With a `home`, the graphs imported by an earlier run are used again. */
  static async open(home?: string) {
    if (!process.env.FRAG_DATA) throw new Error('Set FRAG_DATA to the folder of public data.');
    return new QuestionSets(await testEngine({ home }), process.env.FRAG_DATA);
  }

  /** A seeded sample of `spider-train`, `spider-test`, `everyday` or `metaqa`. A line's `graph` is its file's path. */
  sample(set: string, size: number) {
    const read = (file: string, graph?: string) =>
      readFileSync(join(this.folder, file), 'utf8')
        .trim()
        .split('\n')
        .map((line) => ({ graph, ...JSON.parse(line) }));
    const ofDatabases = () =>
      readdirSync(join(this.folder, 'questions', set))
        .sort()
        .flatMap((name) => read(`questions/${set}/${name}/questions.jsonl`, `questions/${set}/${name}/${name}.sqlite`));
    const lines =
      set === 'everyday'
        ? read('everyday-questions.jsonl')
        : set === 'metaqa'
          ? read('qa/metaqa/train.jsonl', 'qa/metaqa/kg.tsv')
          : ofDatabases();
    return shuffled(lines, seededRandom(1)).slice(0, size);
  }

  /** The name of the graph in this file, imported if need be. */
  async graphOf(path: string) {
    const graph =
      path === 'sample'
        ? 'countries'
        : path
            .replace(/\W+/g, '-')
            .slice(-40)
            .replace(/^[-_]+/, '');
    const graphs = await this.engine.call('graphs.list', {});
    if (!graphs.some(({ name }) => name === graph))
      await this.engine.call('import.run', { graph, paths: [join(this.folder, path)] });
    return graph;
  }

  /** Evaluates the lines, a graph at a time, once for each of the requests. */
  async evaluate(lines, requests: object[]) {
    const outcomes = requests.map(() => ({ results: [], prompts: [] }));
    for (const source of new Set<string>(lines.map(({ graph }) => graph))) {
      const own = lines.filter(({ graph }) => graph === source).map((line) => ({ ...line, graph: undefined }));
      const base = {
        graph: await this.graphOf(source),
        path: this.engine.writeFile('questions.jsonl', toJsonLines(own)),
      };
      for (const [at, request] of requests.entries()) {
        const { runs, prompts = [] } = await this.engine.call('eval.run', {
          ...base,
          variants: [{ preset: 'default' }],
          ...request,
        });
        outcomes[at].results.push(...runs[0].results);
        outcomes[at].prompts.push(...prompts);
      }
    }
    return outcomes;
  }

  close() {
    return this.engine.dispose();
  }
}
