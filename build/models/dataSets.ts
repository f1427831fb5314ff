import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { StepKey } from '../../src-main/api/common.js';
import type { Plan } from '../../src-main/api/plan.js';
import type { GraphSource } from '../../src-main/graph/GraphSource.js';
import { seededRandom, shuffled } from '../../src-main/graph/seededRandom.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import type { GoldResult } from '../../src-main/learning/evaluation/exactness.js';
import { readJsonRecords } from '../../src-main/learning/evaluation/readJsonRecords.js';
import { bindNames } from '../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../src-main/plan/cypher/parseCypher.js';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { Dice } from './practice/Dice.js';
import { domains } from './practice/domains.js';
import { World } from './practice/World.js';
import { writeQuestion } from './practice/writeQuestion.js';

/** Sets of one family share a graph or a source, so they are left out of training together. */
export type Family = 'metaqa' | 'pathquestion' | 'freebase' | 'spider' | 'sparc' | 'movies' | 'practice' | 'written';

/** A question with all that its source says of it. */
export interface Line extends Partial<GoldResult> {
  question: string;
  paraphrase?: string;
  previous?: string[];
  /** Ids of the entities that it names. */
  topic?: string[];
  chain?: StepKey[];
  hops?: number;
  /** The SQL or the Cypher that gave its answers. */
  query?: string;
  plan?: Plan;
}

export interface DataSet {
  name: string;
  family: Family;
  source: GraphSource;
  /** Shuffled, so that any first part is a fair sample. */
  lines: Line[];
}

export const chainSets = [
  { name: 'MetaQA', family: 'metaqa', prefix: '' },
  { name: 'PathQuestion', family: 'pathquestion', prefix: '' },
  { name: 'WebQSP, pooled graph', family: 'freebase', prefix: 'webqsp-' },
  { name: 'CWQ, pooled graph', family: 'freebase', prefix: 'cwq-' },
] as const;

/** For each of these, training also writes the models as they are without it, for `npm run accuracy`. */
export const leftOutFamilies: Family[] = ['movies', 'sparc', 'metaqa', 'pathquestion', 'freebase'];

export function leftOutPath(family: Family): string {
  return join(packageRoot, '.cache', 'left-out', `${family}.json`);
}

const worldsPerDomain = 6;
const questionsPerWorld = 60;

export function dataFolder(): string {
  const folder = process.env.FRAG_DATA;
  if (!folder)
    throw new Error('Set FRAG_DATA to the folder that holds qa/, hops/ and questions/. See docs/accuracy.md.');
  return folder;
}

export async function sourceOfFile(path: string): Promise<GraphSource> {
  return memorySource((await readGraphTables({ paths: [path] })).tables);
}

export async function sourceOfTriples(triples: string[][]): Promise<GraphSource> {
  const folder = await mkdtemp(join(tmpdir(), 'frag-triples-'));
  try {
    await writeFile(join(folder, 'kg.tsv'), triples.map((triple) => `${triple.join('\t')}\n`).join(''));
    return await sourceOfFile(join(folder, 'kg.tsv'));
  } finally {
    await rm(folder, { recursive: true });
  }
}

export async function readLines(path: string): Promise<Line[]> {
  const lines: Line[] = [];
  for await (const { value } of readJsonRecords(path)) {
    const { chain, ...line } = value as Omit<Line, 'chain'> & { chain?: string[] };
    lines.push({
      ...line,
      chain: chain?.map((step) => ({ relation: step.replace(/^~/, ''), inverse: step.startsWith('~') })),
    });
  }
  return shuffled(lines, seededRandom(7));
}

/** The sets whose questions are chains, with their train questions. */
export async function loadChainSets(): Promise<DataSet[]> {
  const sets: DataSet[] = [];
  for (const { name, family, prefix } of chainSets) {
    const folder = join(dataFolder(), 'qa', family);
    const source = sets.find((set) => set.family === family)?.source ?? (await sourceOfFile(join(folder, 'kg.tsv')));
    sets.push({ name, family, source, lines: await readLines(join(folder, `${prefix}train.jsonl`)) });
  }
  return sets;
}

/** A folder of folders, each with a SQLite file and its questions. */
export async function loadDatabases(name: string, family: Family): Promise<DataSet[]> {
  const folder = join(dataFolder(), 'questions', name);
  const sets: DataSet[] = [];
  for (const database of (await readdir(folder)).sort()) {
    const source = await sourceOfFile(join(folder, database, `${database}.sqlite`));
    sets.push({ name: database, family, source, lines: await readLines(join(folder, database, 'questions.jsonl')) });
  }
  return sets;
}

/** Gives each line the plan of its Cypher, where that is within the subset. */
async function withPlans(lines: Line[], source: GraphSource): Promise<Line[]> {
  const schema = await source.schema();
  const planOf = async (cypher: string): Promise<Plan> =>
    bindNames(parseCypher(cypher, schema), schema, (name) => source.resolve(name));
  const planned: Line[] = [];
  for (const line of lines) {
    const plan = line.query ? await planOf(line.query).catch(() => undefined) : undefined;
    if (plan || !line.query || line.answers) planned.push({ ...line, plan });
  }
  return planned;
}

export async function loadMovies(): Promise<DataSet> {
  const folder = join(dataFolder(), 'questions', 'movies');
  const source = await sourceOfFile(join(folder, 'graph'));
  return {
    name: 'movies',
    family: 'movies',
    source,
    lines: await withPlans(await readLines(join(folder, 'train.jsonl')), source),
  };
}

/** Model-written questions, each file about the graph beside it or about the training database of its name. */
export async function loadWritten(databases: DataSet[]): Promise<DataSet[]> {
  const folder = join(packageRoot, 'build', 'models', 'written');
  const files = (await readdir(folder)).sort();
  const sets: DataSet[] = [];
  for (const name of files.flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? [])) {
    const graph = files.find((file) => file.startsWith(`${name}.`) && !file.endsWith('.jsonl'));
    const source = graph ? await sourceOfFile(join(folder, graph)) : databases.find((set) => set.name === name)!.source;
    const lines = (await readLines(join(folder, `${name}.jsonl`))) as (Line & { cypher: string | null })[];
    sets.push({
      name,
      family: 'written',
      source,
      lines: await withPlans(
        lines.map(({ cypher, ...line }) => ({ ...line, query: cypher ?? undefined })),
        source,
      ),
    });
  }
  return sets;
}

/** All that the built-in models learn from. Nothing here reads a test file. */
export async function loadTrainingSets(): Promise<DataSet[]> {
  const databases = await loadDatabases('spider-train', 'spider');
  return [
    ...databases,
    ...(await loadWritten(databases)),
    ...(await loadDatabases('sparc', 'sparc')),
    await loadMovies(),
    ...(await loadChainSets()),
    ...(await makePracticeSets()),
  ];
}

/** Takes from the graph what some one-hop questions ask for. Their reading stays the same, and now finds nothing. */
async function withFactsMissing(triples: string[][], lines: Line[]): Promise<Pick<DataSet, 'source' | 'lines'>> {
  const isAlone = ({ topic }: Line): boolean => lines.filter((other) => other.topic!.includes(topic![0]!)).length === 1;
  const bereft = lines.filter(
    (line, index) =>
      index % 3 === 0 &&
      line.chain?.length === 1 &&
      line.topic!.length === 1 &&
      typeof (line.answers as unknown[])[0] === 'string' &&
      isAlone(line),
  );
  const kept = triples.filter(
    ([head, relation, tail]) =>
      !bereft.some(
        ({ chain: [step] = [], topic }) => step!.relation === relation && topic![0] === (step!.inverse ? tail : head),
      ),
  );
  const stands = ({ topic }: Line): boolean =>
    topic!.every((id) => kept.some(([head, , tail]) => head === id || tail === id));
  return {
    source: await sourceOfTriples(kept),
    lines: lines.filter(stands).map((line) => (bereft.includes(line) ? { ...line, answers: [] } : line)),
  };
}

export async function makePracticeSets(): Promise<DataSet[]> {
  const dice = new Dice(11);
  const sets: DataSet[] = [];
  for (const domain of domains) {
    for (let copy = 0; copy < worldsPerDomain; copy++) {
      const cluttered = copy % 3 === 0;
      const world = new World(domain, dice, cluttered);
      // Among many relations, more loose words would only teach the model to guess.
      const lines = Array.from({ length: questionsPerWorld }, () =>
        writeQuestion(world, dice, cluttered ? 0.15 : 0.25),
      );
      sets.push({ name: domain.name, family: 'practice', ...(await withFactsMissing(world.triples, lines)) });
    }
  }
  return sets;
}
