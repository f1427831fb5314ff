import { type Command, Option } from 'commander';
import { resolve } from 'node:path';
import { type PresetName, presetName, type RouteChoice, routeChoice } from '../../api/common.js';
import type { EvalRun, EvalVariant } from '../../api/evaluation.js';
import { FragError } from '../../api/FragError.js';
import type { SettingChanges } from '../../api/settings.js';
import { saveStream, type WriteContent } from '../../server/saveStream.js';
import { choicesOption, graphOption, type InGraph, limitOption, llmOption, setOption } from '../options.js';
import { counted } from '../output/format.js';
import type { Session } from '../Session.js';
import { evalView } from '../views/evalView.js';

const methods = ['frag', 'frag-f', 'llm-only'] as const;

interface EvalFlags extends InGraph {
  limit?: number;
  goldTopics?: boolean;
  paraphrase?: boolean;
  builtIn?: boolean;
  preset?: PresetName[];
  route?: RouteChoice[];
  method?: (typeof methods)[number][];
  compare?: boolean;
  llm?: string;
  set?: SettingChanges;
  output?: string;
  writePrompts?: string;
  replies?: string;
}

const examples = `
Examples:
  frag eval test.jsonl --graph films --limit 500 --output results.jsonl
  frag eval test.jsonl --graph films --compare
  frag eval test.jsonl --preset paper --method frag,frag-f,llm-only --llm model.gguf
  frag eval test.jsonl --write-prompts prompts.jsonl --llm the-model
  frag eval test.jsonl --replies replies.jsonl`;

async function variantsOf(session: Session, flags: EvalFlags): Promise<EvalVariant[]> {
  const presets = flags.preset ?? [(await session.call('settings.get', {})).preset];
  const pairs = (names: PresetName[], routes: RouteChoice[]): Pick<EvalVariant, 'preset' | 'route'>[] =>
    names.flatMap((preset) => routes.map((route) => ({ preset, route })));
  const pipelines = flags.compare
    ? [...pairs(['default'], ['auto']), ...pairs(['paper'], routeChoice.options)]
    : pairs(presets, flags.route ?? ['auto']);
  return (flags.method ?? ['frag']).flatMap((method) =>
    // With no evidence, the pipeline makes no difference.
    (method === 'llm-only' ? pipelines.slice(0, 1) : pipelines).map((pipeline) => ({
      ...pipeline,
      llmOnly: method === 'llm-only',
      selfFeedback: method === 'frag-f',
      ...(flags.builtIn && { builtIn: true }),
    })),
  );
}

/** Questions that bring their own graphs need none, so it is for the engine to refuse a missing one. */
async function chooseGraphIfObvious(session: Session, named: string | undefined): Promise<string | undefined> {
  try {
    return await session.chooseGraph(named);
  } catch (error) {
    if (error instanceof FragError && ['invalid-input', 'not-found'].includes(error.code)) return undefined;
    throw error;
  }
}

async function writeResults(runs: EvalRun[], write: WriteContent): Promise<void> {
  for (const { variant, results } of runs) {
    await write(results.map((result) => `${JSON.stringify({ variant, ...result })}\n`).join(''));
  }
}

async function evaluate(session: Session, path: string, flags: EvalFlags): Promise<void> {
  const { limit, goldTopics, paraphrase, llm, set: settings, output, writePrompts, replies } = flags;
  for (const [flag, written] of [
    ['--output', output],
    ['--write-prompts', writePrompts],
  ]) {
    if (written === undefined) continue;
    const read = [path, replies].findIndex((file) => file !== undefined && resolve(file) === resolve(written));
    if (read >= 0)
      throw new FragError(
        'invalid-input',
        `${flag} names the ${read === 0 ? 'question' : 'replies'} file itself. Choose another.`,
      );
  }
  const graph = await chooseGraphIfObvious(session, flags.graph);
  const request = {
    graph,
    path,
    limit,
    goldTopics,
    paraphrase,
    llm,
    settings,
    replies,
    variants: await variantsOf(session, flags),
  };
  if (writePrompts !== undefined) {
    const prompts = await saveStream(writePrompts, async (write) => {
      const { prompts = [] } = await session.withProgress((onProgress) =>
        session.call('eval.run', { ...request, writePrompts: true }, onProgress),
      );
      await write(prompts.map((prompt) => `${JSON.stringify(prompt)}\n`).join(''));
      return prompts.length;
    });
    return session.show(
      { prompts, path: writePrompts },
      () => `Wrote ${counted(prompts, 'prompt')} to ${writePrompts}. Score the replies with --replies.`,
    );
  }
  const run = async (write?: WriteContent): Promise<EvalRun[]> => {
    const { runs } = await session.withProgress((onProgress) => session.call('eval.run', request, onProgress));
    if (write) await writeResults(runs, write);
    return runs;
  };
  const runs = (await (output === undefined ? run() : saveStream(output, run))).map((full) => ({
    ...full,
    results: undefined,
  }));
  await session.show({ ...(runs.length === 1 && runs[0]), runs }, (shown, style) => evalView(shown.runs, style));
}

export function addEvalCommand(program: Command, session: Session): void {
  program
    .command('eval')
    .summary('Score the answers to a file of questions')
    .description(
      'Score the answers to a file of questions, by hop count and by kind. ' +
        'Several presets, routes or methods, joined by commas, are run in every combination and shown side by side.',
    )
    .argument(
      '<questions.jsonl>',
      'one object a line: `question`, `answers`, and optionally `rows`, `previous`, `kind`, `topic` and `hops`',
    )
    .addOption(graphOption())
    .addOption(limitOption('score only the first so many'))
    .option('--gold-topics', "take each question's entities from the file, in place of linking")
    .option('--paraphrase', "ask a question's `paraphrase` where it has one")
    .option('--built-in', "leave out the graph's labels and trained model")
    .addOption(choicesOption('--preset <presets>', 'the pipeline', presetName.options))
    .addOption(choicesOption('--route <routes>', 'the kind of search', routeChoice.options))
    .addOption(
      choicesOption(
        '--method <methods>',
        "frag-f first adapts on the LLM's labels; llm-only gives no evidence",
        methods,
      ),
    )
    .addOption(
      new Option('--compare', 'the default preset, and the paper preset on each route').conflicts(['preset', 'route']),
    )
    .addOption(llmOption())
    .addOption(setOption())
    .option('-o, --output <file>', "write each question's result to this file, one JSON object a line")
    .addOption(
      new Option(
        '--write-prompts <file>',
        "score nothing, and write the language model's calls as an OpenAI batch file; --llm names the model in it",
      ).conflicts('output'),
    )
    .option('--replies <file>', "take the language model's replies from a batch's output file")
    .addHelpText('after', examples)
    .action((path: string, flags: EvalFlags) => evaluate(session, path, flags));
}
