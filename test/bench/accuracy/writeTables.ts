import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { chainSets } from '../../../build/models/dataSets.js';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';
import type { Figures } from './evaluate.js';

const tables: Record<string, { heading: string; rows: Record<string, string> }> = {
  answers: {
    heading: 'Hits@1 / F1',
    rows: {
      unseen: '**Graph never seen**',
      few: '**200 labels**',
      all: '**All train labels**',
      'all bold': 'All labels, `declineAbove` 1',
      'unseen linked': 'Never seen, own linking',
      'all linked': 'All labels, own linking',
      'unseen encoder': 'Never seen, with MiniLM',
      paper: '`paper` preset, BM25',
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
      'declined all': 'All train labels',
    },
  },
};

const planRows = {
  spider: 'Spider, 24 databases',
  paraphrases: 'The same, paraphrased',
  geoquery: 'GeoQuery',
  'geoquery trained': 'The same, after 200 labels',
  movies: 'Movies',
  sparc: 'SParC follow-ups',
  everyday: 'Everyday questions',
  all: 'All but the trained row',
};

const shares = (values: number[]): string[] => values.map((value) => value.toFixed(3));

function planTables(plans: Figures): Record<string, string[][]> {
  const scores = (row: string): string[] => [String(plans[row]![0]), ...shares(plans[row]!.slice(1, 4))];
  const heading = ['Questions', 'Exact', 'Wrong', 'Sure and wrong'];
  const kinds = Object.keys(plans).filter((row) => row.includes(': '));
  const withEncoder = (row: 'spider' | 'paraphrases'): string[] => {
    const [alone, heard] = [plans[row]!, plans[`${row} encoder`]!];
    return [
      planRows[row],
      ...[1, 2, 3].map((at) => shares([alone[at]!, heard[at]!]).join(' → ')),
      `${(heard[5]! / alone[5]!).toFixed(1)}×`,
    ];
  };
  return {
    plans: [
      ['Set', ...heading, 'Calibration error'],
      ...Object.entries(planRows).map(([row, title]) => [title, ...scores(row), plans[row]![4]!.toFixed(3)]),
    ],
    kinds: [['Set: kind', ...heading], ...kinds.map((row) => [row, ...scores(row)])],
    encoder: [
      ['Built-in → with MiniLM', ...heading.slice(1), 'Mean time'],
      withEncoder('spider'),
      withEncoder('paraphrases'),
    ],
  };
}

function chainTable(bySet: Record<string, Figures>, { heading, rows }: (typeof tables)[string]): string[][] {
  const names = chainSets.map(({ name }) => name).filter((name) => Object.keys(rows).some((row) => bySet[name]?.[row]));
  return [
    [heading, ...names],
    ...Object.entries(rows).map(([row, title]) => [
      title,
      ...names.map((name) => shares(bySet[name]![row]!).join(' / ')),
    ]),
  ];
}

/** Replaces each table of docs/accuracy.md, between its markers. */
export async function writeTables(bySet: Record<string, Figures>): Promise<void> {
  const path = join(packageRoot, 'docs', 'accuracy.md');
  let page = await readFile(path, 'utf8');
  const chains = Object.entries(tables).map(([marker, table]) => [marker, chainTable(bySet, table)] as const);
  for (const [marker, [heading, ...rows]] of [...Object.entries(planTables(bySet.plans!)), ...chains]) {
    const table = [heading!, heading!.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
    page = page.replace(new RegExp(`(<!-- ${marker} -->)[^]*(<!-- /${marker} -->)`), `$1\n\n${table}\n\n$2`);
  }
  await writeFile(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}
