import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import type { Bench, Run } from './Bench.js';
import { compact, type Figure, gigabytes, ms, rounded, wallAndCpu } from './figures.js';
import { generatedQuestions } from './generatedQuestions.js';
import { importedNTriples } from './importRows.js';
import { metaQaFile } from './paths.js';
import { describeAsking } from './questionRows.js';

export async function memoryRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  const within = (what: string, { peakBytes }: Run, limit: number): Figure => ({
    what: `Peak memory of all processes, ${compact(large.size)}, ${what}`,
    ours: gigabytes(peakBytes),
    target: { text: gigabytes(limit), met: peakBytes <= limit },
  });
  return [
    within('importing TSV', await bench.imported(large), 2e9),
    within('importing N-Triples', await importedNTriples(bench), 2e9),
    within('answering', await bench.asked(large), 1e9),
    within('answering through Kùzu', await bench.askedThroughKuzu(large, 30), 1e9),
  ];
}

export async function pauseRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  await bench.run({ graph: 'trained', importFile: metaQaFile('kg.tsv') });
  const runs = {
    importing: await bench.imported(large),
    'opening and answering': await bench.asked(large),
    'answering through Kùzu': await bench.askedThroughKuzu(large, 30),
    'training on 200 MetaQA labels': await bench.run({ graph: 'trained', trainFile: metaQaFile('train.jsonl') }),
  };
  const ours = Object.entries(runs).map(([what, run]) => `${what} ${ms(run.longestPauseMs)}`);
  return [{ what: "Longest pause of the engine's thread", ours: ours.join('; ') }];
}

export async function hugeRow(bench: Bench): Promise<Figure[]> {
  const { huge } = bench.graphs;
  const imported = await bench.imported(huge);
  const { summary, snapshotBytes } = await new GraphLibrary(bench.home).get(bench.nameOf(huge));
  const cost = (run: Run): string => `peak ${gigabytes(run.peakBytes)}; longest pause ${ms(run.longestPauseMs)}`;
  console.error(`  imported in ${wallAndCpu(imported)}; ${cost(imported)}`);
  const first = await bench.frag('ask', generatedQuestions(huge, 1)[0]!.question, '--graph', bench.nameOf(huge));
  const throughKuzu = await bench.askedThroughKuzu(huge, 18);
  const inMemory = await bench.asked(huge, snapshotBytes / 1e6);
  return [
    {
      what: `TSV import of ${compact(imported.triples)} triples over ${compact(imported.entities)} entities`,
      ours: `${wallAndCpu(imported)}, ${rounded((imported.seconds / imported.triples) * 1e6)} µs a triple; ${cost(imported)}`,
    },
    { what: 'On disk', ours: `${gigabytes(summary.bytes)}, of which the snapshot is ${gigabytes(snapshotBytes)}` },
    { what: 'Starting `frag ask` to its exit, default memory budget', ours: wallAndCpu(first) },
    { what: 'Questions through Kùzu', ours: `${describeAsking(throughKuzu)}; ${cost(throughKuzu)}` },
    {
      what: 'Questions with the budget raised to hold the snapshot',
      ours: `${describeAsking(inMemory)}; ${cost(inMemory)}`,
    },
  ];
}
