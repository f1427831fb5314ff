import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { BaseTrainer } from '../../../build/models/BaseTrainer.js';
import { loadPublicSets, makePracticeSets } from '../../../build/models/dataSets.js';
import { loadMiniLm } from '../../../build/models/loadMiniLm.js';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';
import { type Figures, measureSet } from './measureSet.js';
import { writeTables } from './writeTables.js';

// `--family` measures one family and keeps the others' last figures, so that the three can run side by side.
const { values } = parseArgs({ options: { family: { type: 'string', multiple: true }, limit: { type: 'string' } } });
const folder = join(packageRoot, '.cache', 'accuracy');
await mkdir(folder, { recursive: true });

const sets = await loadPublicSets();
const practice = await makePracticeSets();
const encoder = await loadMiniLm();
const families = [...new Set(sets.map(({ family }) => family))];
const pathOf = (family: string): string => join(folder, `${family}.json`);

for (const family of families.filter((name) => values.family?.includes(name) ?? true)) {
  console.error(`Training the base model without ${family}`);
  const trainer = new BaseTrainer([...sets, ...practice], family);
  await trainer.train();
  const leftOut = await trainer.trainWithEncoder(encoder);
  const bySet: Record<string, Figures> = {};
  for (const set of sets.filter((one) => one.family === family)) {
    bySet[set.name] = await measureSet(set, leftOut, encoder, Number(values.limit ?? Infinity));
  }
  if (!values.limit) await writeFile(pathOf(family), JSON.stringify(bySet));
}

if (!values.limit && families.every((family) => existsSync(pathOf(family)))) {
  const parts = await Promise.all(families.map(async (family) => JSON.parse(await readFile(pathOf(family), 'utf8'))));
  await writeTables(Object.assign({}, ...parts));
  console.error('Wrote docs/accuracy.md');
}
