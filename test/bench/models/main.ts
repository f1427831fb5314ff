// npm run bench:models -- [prompts] [speed] [choice] [--model smollm2|gemma3] [--questions N]
import { parseArgs } from 'node:util';
import { GgufGenerator } from '../../../src-main/inference/llama/GgufGenerator.js';
import { testWeights } from '../../support/testWeights.js';
import { measureChoice } from './measureChoice.js';
import { measurePrompts } from './measurePrompts.js';
import { measureSpeed } from './measureSpeed.js';
import { TrainingSets } from './TrainingSets.js';

const measures = { prompts: measurePrompts, speed: measureSpeed, choice: measureChoice };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { model: { type: 'string', default: 'smollm2' }, questions: { type: 'string' } },
});

const path = testWeights[values.model] ?? values.model;
const generator = new GgufGenerator({ name: values.model, path, device: 'cpu', threads: 1 });
const sets = await TrainingSets.open();
try {
  for (const name of positionals.length > 0 ? positionals : ['prompts', 'speed']) {
    await measures[name](sets, generator, Number(values.questions) || undefined);
  }
} finally {
  await Promise.all([generator.stop(), sets.close()]);
}
