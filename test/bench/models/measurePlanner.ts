import { writeFileSync } from 'node:fs';
import { summarise } from '../../../src-main/learning/evaluation/summarise.js';
import { scoreExactness } from '../../../src-main/learning/evaluation/exactness.js';
import { toJsonLines } from '../../support/testEngine.js';

const shares = (results) => {
  const { questions, exact, wrong, sureWrong, abstained } = summarise(results);
  const round = (share) => Number(share.toFixed(3));
  return {
    questions,
    exact: round(exact),
    wrong: round(wrong),
    sureWrong: round(sureWrong),
    declined: round(abstained),
  };
};

/** Writes the planner's prompts as one batch file, for any model to answer. */
export async function writePrompts(sets, lines, { file, settings }) {
  const [{ prompts }] = await sets.evaluate(lines, [{ writePrompts: true, settings }]);
  writeFileSync(file, toJsonLines(prompts));
  console.log(`${prompts.length} of ${lines.length} questions need the planner. Their prompts are in ${file}.`);
}

/** Scores a batch's replies beside the graph alone. */
export async function scoreReplies(sets, lines, { file, settings, output }) {
  const [alone, planned] = await sets.evaluate(lines, [
    { llm: 'none' },
    { replies: file, writePrompts: true, settings },
  ]);
  if (planned.prompts.length > 0)
    console.log(`${planned.prompts.length} prompts have no reply, so the graph answered them.`);
  if (output) writeFileSync(output, toJsonLines(planned.results));
  console.table({ 'the graph alone': shares(alone.results), 'with the replies': shares(planned.results) });
}

/** What a local model does to the answers, and what comes of its replies. */
export async function measurePlanner(sets, lines, { model, settings }) {
  const totals = { questions: 0, exactAlone: 0, exact: 0, wrongAlone: 0, wrong: 0, asked: 0, mostPromptTokens: 0 };
  const outcomes = {};
  for (const line of lines) {
    let alone;
    const input = {
      graph: await sets.graphOf(line.graph),
      question: line.question,
      llm: model,
      settings,
      remember: false,
    };
    const answer = await sets.engine.call('ask', input, { onEvent: (event) => (alone ??= event.answer) });
    const [before, after] = [alone ?? answer, answer].map((one) => scoreExactness(line, one));
    const counts = {
      questions: true,
      exactAlone: before.exact,
      exact: after.exact,
      wrongAlone: before.wrong,
      wrong: after.wrong,
      asked: !!alone,
    };
    for (const [column, holds] of Object.entries(counts)) totals[column] += Number(holds);
    if (!alone) continue;
    const { outcome = 'failed', promptTokens = 0 } = answer.trace.generation ?? {};
    const key = outcome === 'refused' && /cut off/.test(answer.warnings.at(-1)) ? 'cut off' : outcome;
    outcomes[key] = (outcomes[key] ?? 0) + 1;
    totals.mostPromptTokens = Math.max(totals.mostPromptTokens, promptTokens);
  }
  console.table([{ ...totals, ...outcomes }]);
}
