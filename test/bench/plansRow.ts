import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import type { Bench } from './Bench.js';
import { atMost, compact, faster, type Figure, gigabytes, mean, median, ms, rounded } from './figures.js';
import { writeLines } from './generatedFiles.js';
import type { GeneratedGraph } from './GeneratedGraph.js';
import { peerScript } from './paths.js';
import { type Measured, runJob } from './runMeasured.js';

/** Both engines are given the same text. */
const plans: Record<string, string> = {
  'Count in a range': 'MATCH (o:orders) WHERE o.amount > 500 RETURN count(*)',
  'Count with three conditions': `MATCH (o:orders) WHERE o.status = 'returned' AND o.quantity >= 8 AND o.channel <> 'web' RETURN count(*)`,
  'List within a month and a range': `MATCH (o:orders) WHERE o.placed >= date('2020-03-01') AND o.placed < date('2020-04-01') AND o.amount > 950 RETURN o.id, o.amount`,
  'Sum with a condition across a link': `MATCH (o:orders)-[:customer_id]->(c:customers) WHERE c.age >= 65 AND o.channel = 'phone' RETURN sum(o.amount)`,
  'Top 10': 'MATCH (o:orders) RETURN o.id, o.amount ORDER BY o.amount DESC, o.id LIMIT 10',
  'Top 10 with a condition': `MATCH (o:orders) WHERE o.status = 'returned' RETURN o.id, o.amount ORDER BY o.amount DESC, o.id LIMIT 10`,
  'Count by one key': 'MATCH (o:orders) RETURN o.status, count(*)',
  'Sum and greatest by two keys': 'MATCH (o:orders) RETURN o.channel, o.discount, sum(o.amount), max(o.quantity)',
  'Average by a key across a link': 'MATCH (o:orders)-[:product_id]->(p:products) RETURN p.category, avg(o.amount)',
  'Top 10 of many groups':
    'MATCH (o:orders)-[:customer_id]->(c:customers) WITH c, sum(o.amount) AS spent RETURN c.name, spent ORDER BY spent DESC LIMIT 10',
};

const repeats = 15;
const products = 5000;
const triplesPerOrder = 10.5;
const statuses = ['delivered', 'delivered', 'delivered', 'delivered', 'shipped', 'shipped', 'open', 'returned'];
const channels = ['web', 'web', 'shop', 'phone'];

interface Timed {
  rows: unknown[][];
  first: Record<'ms' | 'cpuMs', number>;
  later: Timed['first'][];
}

function* lines(
  header: string,
  count: number,
  cells: (id: number, upTo: (most: number) => number) => unknown[],
): Generator<string> {
  const random = seededRandom(count);
  yield header;
  for (let id = 1; id <= count; id++) yield [id, ...cells(id, (most) => 1 + Math.floor(random() * most))].join();
}

/** Orders, with a customer for every ten, as CSV files that make as many triples as the graph has. */
async function writeShop(graph: GeneratedGraph, folder: string): Promise<void> {
  const orders = Math.round(graph.size / triplesPerOrder);
  const customers = Math.round(orders / 10);
  const write = (table: string, content: Generator<string>) => writeLines(join(folder, `${table}.csv`), content);
  await mkdir(folder, { recursive: true });
  await write(
    'customers',
    lines('id,name,city,age', customers, (id, upTo) => [
      graph.name(id),
      `Port ${graph.name(upTo(300))}`,
      17 + upTo(70),
    ]),
  );
  await write(
    'products',
    lines('id,name,category', products, (id, upTo) => [`${graph.name(id)} Kit`, `Range ${graph.name(upTo(40))}`]),
  );
  await write(
    'orders',
    lines('id,customer_id,product_id,placed,quantity,amount,discount,status,channel', orders, (_, upTo) => [
      upTo(customers),
      upTo(upTo(products)),
      new Date(Date.UTC(2015, 0, upTo(3650))).toISOString().slice(0, 10),
      upTo(10),
      (upTo(100_000) / 100).toFixed(2),
      5 * (upTo(5) - 1),
      statuses[upTo(statuses.length) - 1],
      channels[upTo(channels.length) - 1],
    ]),
  );
}

/** Sums depend on the order of adding, in their last digits. */
function canonical({ rows }: Timed): string {
  const cell = (value: unknown) => (Number.isNaN(Number(value)) ? value : Number(value).toPrecision(9));
  return rows
    .map((row) => row.map(cell).join())
    .sort()
    .join('\n');
}

const typical = ({ later }: Timed, clock: 'ms' | 'cpuMs' = 'ms'): number => median(later.map((run) => run[clock]));
const timeText = (timed: Timed): string => `${ms(typical(timed))} (CPU ${ms(typical(timed, 'cpuMs'))})`;
const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

/** Filters, groups and rankings on tables of records, beside Kùzu with a typed table for each. */
export async function plansRow(bench: Bench): Promise<Figure[]> {
  const { small, large } = bench.graphs;
  const folder = await mkdtemp(join(bench.scratch, 'plans-'));
  const imported = async (graph: GeneratedGraph): Promise<number> => {
    await writeShop(graph, join(folder, String(graph.size)));
    return (await bench.run({ graph: `shop-${graph.size}`, importFile: join(folder, String(graph.size)) })).triples;
  };
  const time = (
    graph: GeneratedGraph,
    queries: string[],
    whole: boolean,
    times = repeats,
  ): Promise<Measured & { timed: Timed[] }> =>
    runJob(
      process.execPath,
      [bench.product.planDriver],
      { graph: `shop-${graph.size}`, queries, repeats: times, whole },
      { FRAG_HOME: bench.home },
    );

  const sizes = [await imported(small), await imported(large)].map(compact);
  const queries = Object.values(plans);
  const { timed: ours } = await time(large, queries, false);
  const job = { folder, tables: join(folder, String(large.size)), queries, repeats };
  const { timed: peer } = await runJob<{ timed: Timed[] }>(process.execPath, [peerScript('kuzuPlans.mjs')], job);
  const whole = await time(large, queries, true);
  const lookUp = (graph: GeneratedGraph): string =>
    `MATCH (c:customers {name: '${graph.name(7)}'})<-[:customer_id]-(o:orders)-[:product_id]->(p:products) WHERE o.amount > 100 RETURN p, o.amount ORDER BY o.amount DESC LIMIT 3`;
  const [fewer] = (await time(small, [lookUp(small)], true, 300)).timed;
  const [more] = (await time(large, [lookUp(large)], true, 300)).timed;
  await rm(folder, { recursive: true });

  queries.forEach((query, at) => {
    if (canonical(ours[at]!) !== canonical(peer[at]!)) throw new Error(`The two engines disagree on: ${query}`);
  });
  const gains = (timed: Timed[], clock?: 'cpuMs'): number[] =>
    timed.map((one, at) => typical(peer[at]!, clock) / typical(one, clock));
  return [
    ...Object.keys(plans).map((what, at) => ({
      what: `Plan: ${what.toLowerCase()}`,
      ours: `${timeText(ours[at]!)}; first run ${ms(ours[at]!.first.ms)}`,
      peer: `Kùzu: ${timeText(peer[at]!)}; first run ${ms(peer[at]!.first.ms)}`,
      result: `${rounded(gains(ours)[at]!)}× faster`,
    })),
    {
      what: `The ten plans, ${sizes[1]} triples: geometric mean`,
      ours: `${ms(geometricMean(ours.map((one) => typical(one))))}; by CPU time ${rounded(geometricMean(gains(ours, 'cpuMs')))}× faster`,
      peer: `Kùzu: ${ms(geometricMean(peer.map((one) => typical(one))))}`,
      ...faster(geometricMean(gains(ours)), 2),
    },
    { what: 'The worst of the ten, as a share of Kùzu’s time', ours: '', ...atMost(1 / Math.min(...gains(ours)), 3) },
    {
      what: 'The ten as whole `query` calls, with facts and reading: geometric mean',
      ours: ms(geometricMean(whole.timed.map((one) => typical(one)))),
      peer: 'Kùzu’s rows alone',
      result: `${rounded(geometricMean(gains(whole.timed)))}× faster`,
    },
    {
      what: 'Peak memory of all processes, those calls',
      ours: gigabytes(whole.peakBytes),
      target: { text: '1 GB', met: whole.peakBytes <= 1e9 },
    },
    {
      what: `A \`query\` call about one customer, ${sizes[1]} triples`,
      ours: `${timeText(more!)}; first run ${ms(more!.first.ms)}`,
      peer: `${sizes[0]} triples: ${timeText(fewer!)}; first run ${ms(fewer!.first.ms)}`,
      ...atMost(typical(more!) / typical(fewer!), 2),
    },
  ];
}
