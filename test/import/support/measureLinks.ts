// Writes the public SQLite files out as bare CSV files, and counts the keys that are found again: the figures of docs/tables.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataFolder } from '../../../build/models/dataSets.js';
import { compareKeys, databasesIn } from './databases.js';

for (const set of ['spider-train', 'sparc', 'spider-test']) {
  const totals = { databases: 0, declared: 0, missed: 0, inferred: 0, undeclared: 0 };
  for (const path of databasesIn(join(dataFolder(), 'questions', set))) {
    const folder = mkdtempSync(join(tmpdir(), 'frag-links-'));
    const { declared, missed, inferred, undeclared } = await compareKeys(path, folder);
    rmSync(folder, { recursive: true });
    totals.databases++;
    totals.declared += declared;
    totals.missed += missed.length;
    totals.inferred += inferred;
    totals.undeclared += undeclared.length;
  }
  console.log(set, JSON.stringify(totals));
}
