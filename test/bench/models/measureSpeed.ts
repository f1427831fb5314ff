import { getLlama, LlamaChat } from 'node-llama-cpp';
import { chatHistoryOf } from '../../../src-main/inference/llama/LlamaRunner.js';
import { chainPlanner } from '../../../src-main/pipeline/generation/ChainReply.js';
import { generateReply } from '../../../src-main/pipeline/generation/generateReply.js';
import { settings } from './TrainingSets.js';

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

/** Our side is everything after retrieval: fitting, the child process, streaming, and reading the reply back. */
export async function measureSpeed(sets, generator, questions = 40) {
  const bare = await bareGenerator(generator.options.path);
  const totals = { ours: { ms: 0, tokens: 0 }, bare: { ms: 0, tokens: 0 } };
  let asked = 0;
  for (const line of sets.sample('metaqa/train.jsonl', questions + 1)) {
    const retrieved = await sets.retrieve(line, 'default');
    const { plan, most } = chainPlanner(retrieved, settings);
    if (most === 0) continue;
    const prepared = plan(most);
    const sides = Object.entries({
      ours: async () =>
        (await generateReply(retrieved, generator, settings, { onText() {} })).trace.generation.replyTokens,
      bare: () => bare(prepared),
    });
    // They take turns to go first, and the first question only warms both up.
    for (const [side, run] of asked % 2 ? sides : sides.reverse()) {
      const start = performance.now();
      const tokens = await run();
      if (asked > 0)
        totals[side] = { ms: totals[side].ms + performance.now() - start, tokens: totals[side].tokens + tokens };
    }
    asked++;
  }
  const describe = ({ ms, tokens }) => `${Math.round(ms / (asked - 1))} ms a question (${tokens} tokens in all)`;
  const ratio = (totals.ours.ms / totals.bare.ms).toFixed(2);
  console.log(
    `Generation, ${asked - 1} questions: ours ${describe(totals.ours)}, bare ${describe(totals.bare)}; ratio ${ratio} (target 1.15)`,
  );
}
