import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { baseModelPath } from '../../src-main/learning/BaseModel.js';
import { BaseTrainer } from './BaseTrainer.js';
import { leftOutFamilies, leftOutPath, loadTrainingSets } from './dataSets.js';
import { foldsPath } from './folds.js';

const trainer = new BaseTrainer(await loadTrainingSets(), console.log, Number(process.argv[2] ?? 1));
await trainer.gather();
for (const family of [null, ...leftOutFamilies]) {
  const path = family ? leftOutPath(family) : baseModelPath;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, `${JSON.stringify(await trainer.fit(family))}\n`);
  console.log(`Wrote ${path}`);
}
await writeFile(foldsPath, JSON.stringify(trainer.withoutFold));
