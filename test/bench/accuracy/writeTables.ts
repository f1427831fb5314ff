import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { publicSets } from '../../../build/models/dataSets.js';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';
import { type Figures, sampleSizes } from './measureSet.js';

const tables: Record<string, { heading: string; rows: Record<string, string> }> = {
  answers: {
    heading: 'Hits@1 / F1',
    rows: {
      unseen: '**Graph never seen**',
      few: '**200 labels**',
      all: '**All train labels**',
      'unseen linked': 'Never seen, own linking',
      'all linked': 'All labels, own linking',
      'unseen encoder': 'Never seen, with MiniLM',
      'unseen sample': `Never seen, ${sampleSizes.llm} questions`,
      'unseen llm': 'The same, with SmolLM2-135M',
      paper: `\`paper\` preset, BM25, ${sampleSizes.paper} questions`,
    },
  },
  routes: {
    heading: 'Balanced accuracy',
    rows: {
      'route shipped': 'Set seen in training',
      'route unseen': 'Set left out',
      'route few': 'Left out, then 200 labels',
    },
  },
  declines: {
    heading: 'Declined: facts removed / intact',
    rows: {
      'declined unseen': 'Graph never seen',
      'declined encoder': 'Never seen, with MiniLM',
      'declined shipped': 'Shipped model, no labels',
      'declined all': 'All train labels',
    },
  },
  calibration: {
    heading: 'Calibration error',
    rows: { 'calibration unseen': 'Graph never seen', 'calibration few': '200 labels' },
  },
};

/** Replaces each table of docs/accuracy.md, between its markers. */
export async function writeTables(bySet: Record<string, Figures>): Promise<void> {
  const path = join(packageRoot, 'docs', 'accuracy.md');
  let page = await readFile(path, 'utf8');
  for (const [marker, { heading, rows }] of Object.entries(tables)) {
    const names = publicSets
      .map(({ name }) => name)
      .filter((name) => Object.keys(rows).some((row) => bySet[name]?.[row]));
    const cell = (name: string, row: string): string => bySet[name]![row]!.map((value) => value.toFixed(3)).join(' / ');
    const lines = [
      [heading, ...names],
      ['', ...names].map(() => '---'),
      ...Object.entries(rows).map(([row, title]) => [title, ...names.map((name) => cell(name, row))]),
    ];
    const table = lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
    page = page.replace(new RegExp(`(<!-- ${marker} -->)[^]*(<!-- /${marker} -->)`), `$1\n\n${table}\n\n$2`);
  }
  await writeFile(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}
