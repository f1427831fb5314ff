import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Label } from '../../src-main/api/learning.js';
import type { GraphSource } from '../../src-main/graph/GraphSource.js';
import { seededRandom, shuffled } from '../../src-main/graph/seededRandom.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { type GoldQuestion, readQuestions } from '../../src-main/learning/evaluation/readQuestionFile.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { Dice } from './practice/Dice.js';
import { domains } from './practice/domains.js';
import { World } from './practice/World.js';
import { type PracticeQuestion, writeQuestion } from './practice/writeQuestion.js';

/** Sets of one family share a graph or a source, so they are left out of training together. */
export type Family = 'metaqa' | 'pathquestion' | 'freebase' | 'practice';

export interface DataSet {
  name: string;
  family: Family;
  source: GraphSource;
  /** Shuffled, so that any first part is a fair sample. */
  labels: Label[];
  /** Questions in looser words, for the models that must tell a paraphrase from a guess. Default: `labels`. */
  looser?: Label[];
}

export const publicSets = [
  { name: 'MetaQA', family: 'metaqa', prefix: '' },
  { name: 'PathQuestion', family: 'pathquestion', prefix: '' },
  { name: 'WebQSP, pooled graph', family: 'freebase', prefix: 'webqsp-' },
  { name: 'CWQ, pooled graph', family: 'freebase', prefix: 'cwq-' },
] as const;

const worldsPerDomain = 7;
const questionsPerWorld = 100;

export function dataFolder(): string {
  const folder = process.env.FRAG_DATA;
  if (!folder) throw new Error('Set FRAG_DATA to the folder that holds qa/ and hops/. See docs/accuracy.md.');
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

function toLabel({ question, answers, topics, chain, hops }: GoldQuestion | PracticeQuestion, index: number): Label {
  const keys = (ids: string[]): { id: string }[] => ids.map((id) => ({ id }));
  const judged = { source: 'person', verdict: 'right', answers: keys(answers), topics: keys(topics) } as const;
  return { id: String(index), createdAt: '', question, chain: chain ?? undefined, hops: hops ?? undefined, ...judged };
}

/** The public sets with their train questions. Nothing here reads a test file. */
export async function loadPublicSets(): Promise<DataSet[]> {
  const sets: DataSet[] = [];
  for (const { name, family, prefix } of publicSets) {
    const folder = join(dataFolder(), 'qa', family);
    const source = sets.find((set) => set.family === family)?.source ?? (await sourceOfFile(join(folder, 'kg.tsv')));
    const labels = (await readQuestions(join(folder, `${prefix}train.jsonl`))).map(toLabel);
    sets.push({ name, family, source, labels: shuffled(labels, seededRandom(7)) });
  }
  return sets;
}

export async function makePracticeSets(): Promise<DataSet[]> {
  const dice = new Dice(11);
  const sets: DataSet[] = [];
  for (const domain of domains) {
    for (let copy = 0; copy < worldsPerDomain; copy++) {
      const cluttered = copy % 2 === 0;
      const world = new World(domain, dice, cluttered);
      const write = (looseness: number): Label[] =>
        Array.from({ length: questionsPerWorld }, (_, index) => toLabel(writeQuestion(world, dice, looseness), index));
      sets.push({
        name: domain.name,
        family: 'practice',
        source: await sourceOfTriples(world.triples),
        // Among many relations, loose words would only teach the built-in ranker to guess.
        ...(cluttered ? { labels: write(0), looser: write(0.5) } : { labels: write(0.25) }),
      });
    }
  }
  return sets;
}
