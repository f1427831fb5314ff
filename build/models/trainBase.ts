import { writeFile } from 'node:fs/promises';
import { baseModelPath } from '../../src-main/learning/BaseModel.js';
import { loadPublicSets, makePracticeSets } from './dataSets.js';
import { loadMiniLm } from './loadMiniLm.js';
import { BaseTrainer } from './BaseTrainer.js';

const trainer = new BaseTrainer([...(await loadPublicSets()), ...(await makePracticeSets())], null);
const encoder = await loadMiniLm();
await trainer.train();
await writeFile(baseModelPath, `${JSON.stringify(await trainer.trainWithEncoder(encoder))}\n`);
console.log(`Wrote ${baseModelPath}`);
