// How well links are inferred: npx tsx test/import/keyInference.bench.ts <folder of SQLite files> [--list]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { compareKeys, databasesIn } from './support/databases.js';

const scratch = mkdtempSync(join(tmpdir(), 'frag-keys-'));
const totals = { databases: 0, declared: 0, missed: 0, reshaped: 0, inferred: 0, undeclared: 0, notRecords: 0 };
for (const path of databasesIn(process.argv[2]!)) {
  const { declared, inferred, ...lists } = await compareKeys(path, scratch);
  totals.databases++;
  totals.declared += declared;
  totals.inferred += inferred;
  for (const [kind, list] of Object.entries(lists)) {
    totals[kind as keyof typeof lists] += list.length;
    if (process.argv.includes('--list')) for (const item of list) console.log(kind, basename(path, '.sqlite'), item);
  }
}
rmSync(scratch, { recursive: true });

const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`;
const { declared, missed, reshaped, inferred, undeclared } = totals;
console.log(totals);
console.log(`Declared keys found again: ${percent(declared - missed, declared)}`);
console.log(`And in a table of the same kind: ${percent(declared - missed - reshaped, declared)}`);
console.log(`Inferred links that are not declared: ${percent(undeclared, inferred)}`);
