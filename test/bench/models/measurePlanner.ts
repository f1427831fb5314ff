import { appendFileSync, writeFileSync } from 'node:fs';
import { askGraph } from '../../../src-main/engine/askGraph.js';
import { Batch } from '../../../src-main/engine/Batch.js';
import { GgufGenerator } from '../../../src-main/inference/llama/GgufGenerator.js';
import { scoreExactness } from '../../../src-main/learning/evaluation/exactness.js';
import { jobsOn } from './questionSets.js';

const toJsonLines = (lines: object[]) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');

const detailsOf = ({ line, alone, answer }) => ({
  ...line,
  ...scoreExactness(line, answer),
  alone: { ...scoreExactness(line, alone), confidence: alone.confidence },
  ...{
    reply: answer.trace.generation?.reply,
    outcome: answer.trace.generation?.outcome,
    tokens: answer.trace.generation?.promptTokens,
  },
  ...{ text: answer.text, warnings: answer.warnings },
});

/** Each line's answer from the graph alone, and with the planner. `output` gets each as it comes, since a local model is slow. */
async function askAll(lines, settings, generator, output?: string) {
  if (output) writeFileSync(output, '');
  const asked = [];
  for (const line of lines) {
    let alone;
    const answer = await askGraph(
      { question: line.question, preset: 'default', route: 'auto' },
      {
        run: jobsOn(line.graph),
        setup: { settings, neural: {} },
        generator,
        signal: new AbortController().signal,
        onRetrieved: (own) => (alone = own),
      },
    );
    asked.push({ line, alone: alone ?? answer, answer });
    if (output) appendFileSync(output, toJsonLines([detailsOf(asked.at(-1))]));
  }
  return asked;
}

function report(asked) {
  const totalsOf = (side: string) => {
    const scores = asked.map((one) => ({ ...scoreExactness(one.line, one[side]), declined: one[side].abstained }));
    const columns = ['exact', 'wrong', 'sureWrong', 'declined'].map((name) => [
      name,
      scores.filter((score) => score[name]).length,
    ]);
    return { questions: asked.length, ...Object.fromEntries(columns) };
  };
  console.table({ 'the graph alone': totalsOf('alone'), 'with the planner': totalsOf('answer') });
  const outcomes = {};
  for (const { answer } of asked.filter(({ answer }) => answer.timings.generate !== undefined)) {
    const outcome = /cut off/.test(answer.warnings.at(-1)) ? 'cut off' : (answer.trace.generation?.outcome ?? 'failed');
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }
  const tokens = asked.flatMap(({ answer }) => answer.trace.generation?.promptTokens ?? []);
  console.log(
    'What came of its replies:',
    outcomes,
    tokens.length > 0 ? `Most tokens in a prompt: ${Math.max(...tokens)}` : '',
  );
}

/** Writes the planner's prompts as one batch file, for any model to answer. */
export async function writePrompts(lines, { file, settings }) {
  const batch = new Batch('model', true);
  await askAll(lines, settings, batch);
  writeFileSync(file, toJsonLines(batch.prompts));
  console.log(`${batch.prompts.length} of ${lines.length} questions need the planner. Their prompts are in ${file}.`);
}

/** Scores a batch's replies beside the graph alone. */
export async function scoreReplies(lines, { file, settings, output }) {
  const batch = new Batch('model', false);
  await batch.readReplies(file);
  report(await askAll(lines, settings, batch, output));
}

/** What a local model does to the answers, and what comes of its replies. */
export async function measurePlanner(lines, { model, settings, output }) {
  const generator = new GgufGenerator({ name: 'model', path: model, device: 'cpu', threads: 1 });
  report(await askAll(lines, settings, generator, output).finally(() => generator.stop()));
}
