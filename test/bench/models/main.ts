// npm run bench:models -- planner|speed [--model smollm2|gemma3|<file>]
// npm run bench:models -- prompts|replies --file <batch file>
// Each takes [--questions N] [--skip N] [--from spider-test|spider-train|everyday] [--set planBelow=0.9] [--output <file>]
import { parseArgs } from 'node:util';
import { pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import { testWeights } from '../../support/testWeights.js';
import { measurePlanner, scoreReplies, writePrompts } from './measurePlanner.js';
import { measureSpeed } from './measureSpeed.js';
import { sampleOf } from './questionSets.js';

const measures = { planner: measurePlanner, prompts: writePrompts, replies: scoreReplies, speed: measureSpeed };

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    model: text,
    questions: text,
    skip: text,
    from: text,
    file: text,
    output: text,
    set: { ...text, multiple: true },
  },
});
const [name = 'planner'] = positionals;
const {
  model = 'smollm2',
  from = name === 'speed' ? 'metaqa' : 'spider-test',
  questions = name === 'speed' ? 20 : 200,
} = values;
const changes = values.set?.map((change) => change.split('=')).map(([key, value]) => [key, JSON.parse(value)]);
const settings = pipelineSettings.parse({ generation: Object.fromEntries(changes ?? []) });

const lines = sampleOf(from, Number(questions)).slice(Number(values.skip ?? 0));
await measures[name](lines, { ...values, model: testWeights[model] ?? model, settings });
