import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import type { Bench, Run } from './Bench.js';
import { atMost, compact, type Figure, median, rounded, wallAndCpu } from './figures.js';
import { nTriplesFile, tsvFile, writeLines } from './generatedFiles.js';
import { GeneratedGraph } from './GeneratedGraph.js';
import { generatedQuestions } from './generatedQuestions.js';
import { peerScript } from './paths.js';
import { type Measured, runJob, runMeasured } from './runMeasured.js';

const tsvRuns = 5;

function nTriplesOf({ graphs: { large } }: Bench): Promise<string> {
  // Labels are statements too, so fewer facts make up the size.
  return nTriplesFile(new GeneratedGraph(Math.round(large.size ** 2 / (large.size + large.entityCount))));
}

export function importedNTriples(bench: Bench): Promise<Run> {
  return bench.once('N-Triples', async () => bench.run({ graph: 'n-triples', importFile: await nTriplesOf(bench) }));
}

export async function nTriplesRow(bench: Bench): Promise<Figure[]> {
  const oxigraph = process.env.FRAG_OXIGRAPH ?? join(packageRoot, '.cache', 'oxigraph', 'oxigraph');
  if (!existsSync(oxigraph)) throw new Error('Oxigraph is missing. Run `npm run test:fetch`, or set FRAG_OXIGRAPH.');
  const ours = await importedNTriples(bench);
  const folder = await mkdtemp(join(bench.scratch, 'oxigraph-'));
  const peer = await runMeasured(oxigraph, ['load', '--location', folder, '--file', await nTriplesOf(bench)]);
  await rm(folder, { recursive: true });
  return [
    {
      what: `N-Triples import, ${compact(ours.statements)} statements`,
      ours: wallAndCpu(ours),
      peer: `Oxigraph's bulk loader: ${wallAndCpu(peer)}`,
      ...atMost(ours.seconds / peer.seconds, 1),
    },
  ];
}

export async function tsvRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  const { explorer } = await bench.loaded(large);
  function* nodeLines(): Generator<string> {
    for (let node = 0; node < explorer.nodeCount; node++) yield String(node);
  }
  function* edgeLines(): Generator<string> {
    for (const [head, relation, tail] of explorer.triples()) yield `${head},${tail},${relation}`;
  }
  const folder = await mkdtemp(join(bench.scratch, 'kuzu-'));
  const nodes = await writeLines(join(folder, 'nodes.csv'), nodeLines());
  const edges = await writeLines(join(folder, 'edges.csv'), edgeLines());
  const runs: { ours: Run; peer: Measured; ratio: number }[] = [];
  while (runs.length < tsvRuns) {
    const ours = await (runs.length === 0 ? bench.imported(large) : importAndDelete(bench, await tsvFile(large)));
    const database = await mkdtemp(join(folder, 'database-'));
    const peer = await runJob(process.execPath, [peerScript('kuzuCopy.mjs')], { folder: database, nodes, edges });
    await rm(database, { recursive: true });
    runs.push({ ours, peer, ratio: ours.seconds / peer.seconds });
    console.error(`  ${wallAndCpu(ours)} against ${wallAndCpu(peer)}`);
  }
  await rm(folder, { recursive: true });
  const worst = runs.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  return [
    {
      what: `TSV import, ${compact(worst.ours.triples)} triples: the worst of ${tsvRuns} runs`,
      ours: wallAndCpu(worst.ours),
      peer: `Kùzu's COPY of the numbered edges: ${wallAndCpu(worst.peer)}`,
      ...atMost(worst.ratio, 4),
      result: runs.map(({ ratio }) => `${rounded(ratio)}×`).join(', '),
    },
  ];
}

async function importAndDelete(bench: Bench, importFile: string): Promise<Run> {
  const run = await bench.run({ graph: 'again', importFile });
  await bench.frag('graphs', 'delete', 'again', '--yes');
  return run;
}

export async function growthRow(bench: Bench): Promise<Figure[]> {
  const small = await bench.imported(bench.graphs.small);
  const large = await bench.imported(bench.graphs.large);
  const each = (run: Run): number => (run.seconds / run.triples) * 1e6;
  return [
    {
      what: `Import time for each triple, ${compact(large.triples)} triples`,
      ours: `${rounded(each(large))} µs`,
      peer: `${compact(small.triples)} triples: ${rounded(each(small))} µs`,
      ...atMost(each(large) / each(small), 1.3),
    },
  ];
}

export async function openRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  const imported = await bench.imported(large);
  const runs = [];
  for (const { question } of generatedQuestions(large, 5)) {
    runs.push(await bench.frag('ask', question, '--graph', bench.nameOf(large), '--json'));
  }
  const ours = {
    seconds: median(runs.map((run) => run.seconds)),
    cpuSeconds: median(runs.map((run) => run.cpuSeconds)),
  };
  return [
    {
      what: `Starting \`frag ask\` to its exit, ${compact(imported.triples)} triples`,
      ours: wallAndCpu(ours),
      peer: `its import: ${rounded(imported.seconds)} s`,
      ...atMost(ours.seconds / imported.seconds, 0.05),
    },
  ];
}
