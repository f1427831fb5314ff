import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chainSets, loadChainSets } from '../../../build/models/dataSets.js';
import { loadMiniLm } from '../../../build/models/loadMiniLm.js';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';
import type { Figures } from './evaluate.js';
import { measureChains } from './measureChains.js';
import { measureEncoder, measurePlans } from './measurePlans.js';
import { writeTables } from './writeTables.js';

// `--part` measures one part and keeps the others' last figures, so that they can run side by side.
const { values } = parseArgs({ options: { part: { type: 'string', multiple: true } } });
const folder = join(packageRoot, '.cache', 'accuracy');
await mkdir(folder, { recursive: true });

async function measureFamily(family: string): Promise<Record<string, Figures>> {
  const bySet: Record<string, Figures> = {};
  for (const set of await loadChainSets())
    if (set.family === family) bySet[set.name] = await measureChains(set, await loadMiniLm());
  return bySet;
}

const parts: Record<string, () => Promise<Record<string, Figures>>> = {
  plans: async () => ({ plans: { ...(await measurePlans()), ...(await measureEncoder(await loadMiniLm())) } }),
  ...Object.fromEntries(chainSets.map(({ family }) => [family, () => measureFamily(family)])),
};
const pathOf = (part: string): string => join(folder, `${part}.json`);

for (const [part, measure] of Object.entries(parts))
  if (values.part?.includes(part) ?? true) await writeFile(pathOf(part), JSON.stringify(await measure()));

if (Object.keys(parts).every((part) => existsSync(pathOf(part)))) {
  const measured = await Promise.all(
    Object.keys(parts).map(async (part) => JSON.parse(await readFile(pathOf(part), 'utf8'))),
  );
  await writeTables(Object.assign({}, ...measured));
  console.error('Wrote docs/accuracy.md');
}
