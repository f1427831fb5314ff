import type { GraphAnswer } from '../../api/answer.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { GenerationOptions, TextGenerator } from '../../inference/TextGenerator.js';
import { quotesIn, plainQuotes } from './findNames.js';
import { promptText } from './promptText.js';
import type { ReplyForm } from './ReplyForm.js';
import { fillForm } from './fillForm.js';

const instruction =
  'Answer the question from what you know. List every answer, the surest first. Write each in double quotes, and nothing else.';

const grammar = String.raw`root ::= name (", " name){0,9} "."?
name ::= "\"" [^"\n]{1,80} "\""`;

function answerOf(question: string, written: string[]): GraphAnswer {
  const names = [...new Set(written.map((name) => name.trim()).filter(Boolean))];
  return {
    question,
    preset: 'paper',
    kind: 'list',
    answers: names.map((name, rank) => ({ id: name, name, kind: 'entity', score: 1 / (rank + 1), paths: [] })),
    answerCount: names.length,
    count: null,
    verdict: null,
    abstained: names.length === 0,
    abstention: null,
    confidence: null,
    text: names.join(', '),
    textSource: 'llm',
    citations: [],
    route: 'simple',
    entities: [],
    chains: [],
    chosenChain: null,
    paths: [],
    timings: {},
    trace: { routeConfidence: 0, routeForced: false, stages: [], generation: null },
    warnings: [],
  };
}

/** The paper's baseline: the model alone, with no graph. An answer's id is only the name that the model wrote. */
export async function answerWithoutEvidence(
  question: string,
  generator: TextGenerator,
  settings: PipelineSettings,
  options: GenerationOptions = {},
): Promise<GraphAnswer> {
  const start = performance.now();
  const quoted = (output: string): string[] => quotesIn(plainQuotes(output)).map(({ text }) => text);
  const form: ReplyForm = {
    prompt: { system: instruction, user: `Question: ${promptText(question)}` },
    grammar,
    preview: (output) => answerOf(question, quoted(output)).text,
    finish(output) {
      const names = quoted(output).length > 0 ? quoted(output) : plainQuotes(output).split('\n');
      return { answer: answerOf(question, names), usedPath: null, strangers: [] };
    },
  };
  const { reply, trace, warnings } = await fillForm(
    { most: 1, form: () => form },
    generator,
    settings.generation,
    options,
  );
  const answer = reply.answer!;
  const ms = performance.now() - start;
  return { ...answer, warnings, timings: { generate: ms, total: ms }, trace: { ...answer.trace, generation: trace } };
}
