import { existsSync, readFileSync } from 'node:fs';
import { getLlama, LlamaChat } from 'node-llama-cpp';
import { chatHistoryOf } from '../../../src-main/inference/llama/LlamaRunner.js';
import { pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import { GgufGenerator } from '../../../src-main/inference/llama/GgufGenerator.js';
import { generateReply } from '../../../src-main/pipeline/generation/generateReply.js';
import { pathForms } from '../../../src-main/pipeline/generation/PathReply.js';
import { jobsOn } from './questionSets.js';

const settings = pipelineSettings.parse({});

/** The library alone, in this process, with the same model, threads, context, prompt, grammar and sampling. */
async function bareGenerator(modelPath: string) {
  const llama = await getLlama({ gpu: false, build: 'never', maxThreads: 1 });
  const context = await (await llama.loadModel({ modelPath })).createContext({ contextSize: 4096 });
  const chat = new LlamaChat({ contextSequence: context.getSequence() });
  const { temperature, maxTokens } = settings.generation;
  return async ({ prompt, grammar }) => {
    let tokens = 0;
    await chat.generateResponse(chatHistoryOf(prompt), {
      grammar: await llama.createGrammar({ grammar }),
      ...{ temperature, maxTokens, seed: 0, repeatPenalty: false },
      onToken: (chunk) => (tokens += chunk.length),
    });
    return tokens;
  };
}

/** The CPU time of this process and, on Linux, of the model's. It stays true on a busy machine. */
function cpuMs(childId: number) {
  const { user, system } = process.cpuUsage();
  const stat = `/proc/${childId}/stat`;
  const ticks = existsSync(stat) ? readFileSync(stat, 'utf8').split(') ')[1].split(' ').slice(11, 13) : [NaN];
  return (user + system) / 1000 + ticks.reduce((sum, count) => sum + 10 * Number(count), 0);
}

/** Our side is everything after retrieval: fitting, the child process, streaming, and reading the reply back. */
export async function measureSpeed(lines, { model }) {
  const generator = new GgufGenerator({ name: 'model', path: model, device: 'cpu', threads: 1 });
  const retrievals = [];
  for (const { graph, question, topic } of lines) {
    const request = { question, entities: [topic].flat(), preset: 'paper', route: 'auto' };
    retrievals.push(await jobsOn(graph)('answer', { request, settings }, new AbortController()));
  }
  const answered = retrievals.filter(({ abstained }) => !abstained);
  const bare = await bareGenerator(model);
  const totals = { ours: { ms: 0, cpuMs: 0, tokens: 0 }, bare: { ms: 0, cpuMs: 0, tokens: 0 } };
  for (const [index, retrieved] of answered.entries()) {
    const { form, most } = pathForms(retrieved);
    const prepared = form(most);
    const sides = Object.entries({
      ours: async () =>
        (await generateReply(retrieved, generator, settings, { onText() {} })).trace.generation.replyTokens,
      bare: () => bare(prepared),
    });
    // They take turns to go first, and the first question only warms both up.
    for (const [side, run] of index % 2 ? sides : sides.reverse()) {
      const [start, cpuBefore] = [performance.now(), cpuMs(generator.processId)];
      const tokens = await run();
      if (index === 0) continue;
      totals[side].ms += performance.now() - start;
      totals[side].cpuMs += cpuMs(generator.processId) - cpuBefore;
      totals[side].tokens += tokens;
    }
  }
  await generator.stop();
  console.log(`Generation, mean of ${answered.length - 1} questions (target: a ratio of at most 1.15)`);
  const mean = (total) => Math.round(total / (answered.length - 1));
  const row = ([name, ours]) => [
    name,
    { ours: mean(ours), bare: mean(totals.bare[name]), ratio: +(ours / totals.bare[name]).toFixed(2) },
  ];
  console.table(Object.fromEntries(Object.entries(totals.ours).map(row)));
}
