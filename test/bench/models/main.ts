// npm run bench:models -- planner|speed [--model smollm2|gemma3|<file>]
// npm run bench:models -- prompts|replies --file <batch file> [--output <results>]
// Each takes [--questions N] [--skip N] [--from spider-test|spider-train|everyday] [--set key=value] [--home <folder>]
import { parseArgs } from 'node:util';
import { testWeights } from '../../support/testWeights.js';
import { measurePlanner, scoreReplies, writePrompts } from './measurePlanner.js';
import { measureSpeed } from './measureSpeed.js';
import { QuestionSets } from './QuestionSets.js';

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
    home: text,
    set: { ...text, multiple: true },
  },
});
const [name = 'planner'] = positionals;
const {
  model = 'smollm2',
  from = name === 'speed' ? 'metaqa' : 'spider-test',
  questions = name === 'speed' ? 20 : 200,
} = values;
const settings = Object.fromEntries(values.set?.map((change) => change.split('=')) ?? []);

process.env.FRAG_MODEL_THREADS ??= '1';
const sets = await QuestionSets.open(values.home);
try {
  const lines = sets.sample(from, Number(questions)).slice(Number(values.skip ?? 0));
  await measures[name](sets, lines, { ...values, model: testWeights[model] ?? model, settings });
} finally {
  await sets.close();
}
