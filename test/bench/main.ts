import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { format, resolveConfig } from 'prettier';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { Bench } from './Bench.js';
import { buildProduct } from './buildProduct.js';
import { type Figure, gigabytes, markdownTable, rounded } from './figures.js';
import { GeneratedGraph } from './GeneratedGraph.js';
import { growthRow, nTriplesRow, openRow, tsvRow } from './importRows.js';
import { pageRankRow } from './pageRankRow.js';
import { benchFolder } from './paths.js';
import { plansRow } from './plansRow.js';
import { hubRow, kuzuRow, metaQaRow, scaleRow } from './questionRows.js';
import { recordsRow } from './recordsRow.js';
import { hugeRow, memoryRow, pauseRow } from './resourceRows.js';

const usualRows = {
  pagerank: pageRankRow,
  metaqa: metaQaRow,
  scale: scaleRow,
  hub: hubRow,
  plans: plansRow,
  ntriples: nTriplesRow,
  tsv: tsvRow,
  records: recordsRow,
  growth: growthRow,
  open: openRow,
  memory: memoryRow,
  kuzu: kuzuRow,
  pause: pauseRow,
};
const rows: Record<string, (bench: Bench) => Promise<Figure[]>> = { ...usualRows, huge: hugeRow };

const program = new Command('npm run bench --')
  .description(
    'Measures FRAG Desktop beside its peers. With no arguments, or with `huge` alone, it updates docs/performance.md.',
  )
  .addArgument(new Argument('[rows...]', 'default: all but huge').choices(Object.keys(rows)))
  .option('--small <millions>', 'triples in the small graph', Number, 1)
  .option('--large <millions>', 'triples in the large graph', Number, 10)
  .option('--huge <millions>', 'triples in the huge graph', Number, 50)
  .option('--keep', 'keep the built product and the imported graphs, for profiling')
  .parse();
const options = program.opts<Record<'small' | 'large' | 'huge', number> & { keep?: boolean }>();
const graphOf = (millions: number): GeneratedGraph => new GeneratedGraph(Math.round(millions * 1e6));

async function writeDocs(section: string, report: string): Promise<void> {
  const path = join(packageRoot, 'docs', 'performance.md');
  const between = new RegExp(`(<!-- ${section}:start -->).*(<!-- ${section}:end -->)`, 's');
  const page = readFileSync(path, 'utf8').replace(between, (_, start, end) => `${start}\n\n${report}\n\n${end}`);
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}

const loadAtStart = loadavg()[0]!;
mkdirSync(benchFolder, { recursive: true });
const scratch = mkdtempSync(join(benchFolder, 'run-'));
const figures: Figure[] = [];
process.on('SIGINT', () => process.exit(130));
process.on('exit', () =>
  options.keep ? console.error(`Kept ${scratch}`) : rmSync(scratch, { recursive: true, force: true }),
);

const graphs = { small: graphOf(options.small), large: graphOf(options.large), huge: graphOf(options.huge) };
const bench = new Bench(scratch, await buildProduct(join(scratch, 'product')), graphs);
for (const name of program.args.length > 0 ? program.args : Object.keys(usualRows)) {
  console.error(`[${Math.round(process.uptime())} s] ${name}`);
  try {
    figures.push(...(await rows[name]!(bench)));
  } catch (error) {
    console.error(error);
    figures.push({ what: name, ours: '**failed to run**' });
    process.exitCode = 1;
  }
}

const machine = `${availableParallelism()} cores (${cpus()[0]?.model}), ${gigabytes(totalmem())} of memory, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
const report = `${markdownTable(figures)}\n\nMeasured on ${machine}. The load average was ${rounded(loadAtStart)} at the start.`;
console.log(report);
const section = { '': 'bench', huge: 'huge' }[process.argv.slice(2).join(' ')];
if (section && !process.exitCode) await writeDocs(section, report);
