// npm run bench:models -- planner|speed [--model smollm2|gemma3|<file>]
// npm run bench:models -- prompts --prompts <batch file to write> [--replies <those so far>]
// npm run bench:models -- replies --replies <batch file>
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
    prompts: text,
    replies: text,
    output: text,
    set: { ...text, multiple: true },
  },
});
const [name = 'planner'] = positionals;
if (!(name in measures))
  throw new Error(`There is no measure "${name}". Choose one of ${Object.keys(measures).join(', ')}.`);
const {
  model = 'smollm2',
  from = name === 'speed' ? 'metaqa' : 'spider-test',
  questions = name === 'speed' ? 20 : 200,
} = values;
const changes = values.set
  ?.map((change) => change.split('='))
  .map(([key, value]) => [key, JSON.parse(value ?? 'true')]);
const settings = pipelineSettings.parse({ generation: Object.fromEntries(changes ?? []) });

const lines = sampleOf(from, Number(questions)).slice(Number(values.skip ?? 0));
const path = testWeights[model as keyof typeof testWeights] ?? model;
await measures[name as keyof typeof measures](lines, { ...values, model: path, settings });
