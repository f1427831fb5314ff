import { readQuestions } from '../../src-main/learning/evaluation/readQuestionFile.js';
import type { Bench, Run } from './Bench.js';
import { atMost, compact, faster, type Figure, mean, median, ms, percent, quantile, rounded } from './figures.js';
import { metaQaFile, peerScript, python } from './paths.js';
import { runJob } from './runMeasured.js';

const warmUpsPerHop = 100;
const questionsPerHop = 500;

export const timesOf = (asked: { ms: number }[]): number[] => asked.map((question) => question.ms);
export const shareRight = ({ asked }: Run): string => `${percent(mean(asked.map(({ right }) => Number(right))))} right`;

export async function metaQaRow(bench: Bench): Promise<Figure[]> {
  await bench.run({ graph: 'metaqa', importFile: metaQaFile('kg.tsv') });
  const all = await readQuestions(metaQaFile('train.jsonl'), {});
  const eachHop = (start: number, count: number): typeof all =>
    [1, 2, 3].flatMap((hops) => all.filter((question) => question.hops === hops).slice(start, start + count));
  const [warmUp, questions] = [eachHop(0, warmUpsPerHop), eachHop(warmUpsPerHop, questionsPerHop)];
  const ours = await bench.run({ graph: 'metaqa', warmUp, questions });
  logStages('MetaQA', ours.asked);
  const job = { triples: metaQaFile('kg.tsv'), questions };
  const { runs } = await runJob<{ runs: { ms: number; found: boolean }[] }>(python, [peerScript('retrieval.py')], job);
  const byHops = (times: number[]): number[] =>
    [0, 1, 2].map((hop) => median(times.slice(hop * questionsPerHop, (hop + 1) * questionsPerHop)));
  const describe = (medians: number[]): string => `${ms(mean(medians))} (${medians.map(rounded).join(', ')})`;
  const [ourTimes, peerTimes] = [timesOf(ours.asked), timesOf(runs)];
  return [
    {
      what: 'Question to answer, MetaQA: mean of the medians for 1, 2 and 3 hops',
      ours: describe(byHops(ourTimes)),
      peer: `the paper's retrieval in igraph and BM25: ${describe(byHops(peerTimes))}`,
      ...faster(mean(byHops(peerTimes)) / mean(byHops(ourTimes)), 2),
    },
    {
      what: 'The same questions: median of them all',
      ours: ms(median(ourTimes)),
      peer: ms(median(peerTimes)),
      ...faster(median(peerTimes) / median(ourTimes), 2),
    },
  ];
}

export async function scaleRow(bench: Bench): Promise<Figure[]> {
  const { small, large } = bench.graphs;
  const few = await bench.asked(small);
  const many = await bench.asked(large);
  logStages(compact(small.size), few.asked);
  logStages(compact(large.size), many.asked);
  return Object.entries({ median: 0.5, p95: 0.95 }).map(([label, share]) => {
    const [fewMs, manyMs] = [quantile(timesOf(few.asked), share), quantile(timesOf(many.asked), share)];
    return {
      what: `Question to answer, ${compact(large.size)} triples, ${label}`,
      ours: ms(manyMs) + (share === 0.5 ? `; ${shareRight(many)}` : ''),
      peer: `${compact(small.size)} triples: ${ms(fewMs)}` + (share === 0.5 ? `; ${shareRight(few)}` : ''),
      ...atMost(manyMs / fewMs, 2),
    };
  });
}

export async function hubRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  const { asked, hub } = await bench.asked(large);
  const [largest] = await (await bench.loaded(large)).search('', 1);
  if (largest!.name !== large.name(large.atRank('genre', 0))) throw new Error('The questions miss the largest hub.');
  hub.forEach((repeats, index) => logStages(`hub ${index + 1}`, repeats));
  const medians = hub.map((repeats) => median(timesOf(repeats)));
  return [
    {
      what: `Slowest question about the largest hub (${compact(largest!.degree)} edges)`,
      ours: `${ms(Math.max(...medians))} (list, count and two hops: ${medians.map(ms).join(', ')})`,
      peer: `our median: ${ms(median(timesOf(asked)))}`,
      ...atMost(Math.max(...medians) / median(timesOf(asked)), 20),
    },
  ];
}

export async function kuzuRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  const run = await bench.askedThroughKuzu(large, 30);
  logStages('Kùzu', run.asked);
  return [
    { what: `Question through Kùzu, with no memory budget, ${compact(large.size)} triples`, ours: describeAsking(run) },
  ];
}

export function describeAsking(run: Run): string {
  const times = timesOf(run.asked);
  return `median ${ms(median(times))}, p95 ${ms(quantile(times, 0.95))}; ${shareRight(run)}`;
}

/** Where the time goes, for whoever tunes. */
function logStages(title: string, asked: Run['asked']): void {
  const stages = [...new Set(asked.flatMap((question) => Object.keys(question.stages)))];
  const parts = stages.map((stage) => `${stage} ${ms(median(asked.map((question) => question.stages[stage] ?? 0)))}`);
  console.error(
    `  ${title}, median by stage: ${parts.join(', ')}; round trip ${ms(median(timesOf(asked)))} (CPU ${ms(median(asked.map(({ cpuMs }) => cpuMs)))})`,
  );
}
