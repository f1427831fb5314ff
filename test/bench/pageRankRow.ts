import { join } from 'node:path';
import { forwardPush } from '../../src-main/graph/forwardPush.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { paperSettings } from '../../src-main/api/pipelineSettings.js';
import type { Bench } from './Bench.js';
import { compact, faster, type Figure, mean, median, ms, percent } from './figures.js';
import { writeLines } from './generatedFiles.js';
import { peerScript, python } from './paths.js';
import { runJob } from './runMeasured.js';

const seedCount = 15;
const warmUps = 20;

export async function pageRankRow(bench: Bench): Promise<Figure[]> {
  const { graph, explorer } = await bench.loaded(bench.graphs.large);
  const { damping, pushThreshold: threshold, keptEntities: top, complexHops: hops } = paperSettings.parse({});
  const random = seededRandom(2);
  const seeds = Array.from({ length: warmUps + seedCount }, () => Math.floor(random() * graph.nodeCount));
  const ours = seeds
    .map((seed) => {
      const start = performance.now();
      const { nodes } = forwardPush(graph, [seed], { damping, threshold, top, hops });
      return { seed, ms: performance.now() - start, nodes: [...nodes] };
    })
    .slice(warmUps);

  function* edgeLines(): Generator<string> {
    for (const [head, , tail] of explorer.triples()) yield `${head} ${tail}`;
  }
  const edges = await writeLines(join(bench.scratch, 'edges.txt'), edgeLines());
  const job = { edges, damping, top, hops, seeds: ours.map((run) => run.seed), ourTops: ours.map((run) => run.nodes) };
  type PeerRun = Record<'ms' | 'cpuMs' | 'mass' | 'nodes', number>;
  const { runs } = await runJob<{ runs: PeerRun[] }>(python, [peerScript('pagerank.py')], job);

  const ourMs = median(ours.map((run) => run.ms));
  const peerMs = median(runs.map((run) => run.ms));
  const masses = runs.map((run) => run.mass);
  return [
    {
      what: `4 hops to the top 2,000 by PageRank, ${compact(graph.targets.length / 2)} triples, median`,
      ours: ms(ourMs),
      peer: `python-igraph: ${ms(peerMs)} (CPU ${ms(median(runs.map((run) => run.cpuMs)))}), over ${compact(median(runs.map((run) => run.nodes)))} nodes`,
      ...faster(peerMs / ourMs, 100),
    },
    {
      what: "Share of the exact top 2,000's mass, mean",
      ours: `${percent(mean(masses))} (lowest ${percent(Math.min(...masses))})`,
      target: { text: '97%', met: mean(masses) >= 0.97 },
    },
  ];
}
