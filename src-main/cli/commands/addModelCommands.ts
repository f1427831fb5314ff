import { Argument, type Command, Option } from 'commander';
import { FragError } from '../../api/FragError.js';
import { type ModelRole, modelRole, type Recommendation } from '../../api/models.js';
import { confirm, readSecret } from '../input.js';
import { wholeNumber } from '../options.js';
import { bytes } from '../output/format.js';
import type { Session } from '../Session.js';
import { addedModelView, catalogueView, modelListView, recommendationView } from '../views/modelView.js';

interface ServerFlags {
  model: string;
  keyEnv?: string;
  keyStdin?: boolean;
  context?: number;
  timeout?: number;
}

function addServerCommand(models: Command, session: Session): void {
  models
    .command('add-server')
    .summary('Add an OpenAI-compatible chat endpoint')
    .description('Add an OpenAI-compatible chat endpoint as a generator. Questions and their evidence are sent to it.')
    .argument('<name>', 'what to call it here')
    .argument('<url>', 'its address, such as http://localhost:11434/v1')
    .requiredOption('--model <id>', 'the model to ask the server for')
    .option('--key-env <variable>', 'read the API key from this environment variable at each use; nothing is stored')
    .addOption(new Option('--key-stdin', 'take the API key from standard input, and store it').conflicts('keyEnv'))
    .option('--context <tokens>', "the size of the model's context", wholeNumber)
    .option('--timeout <seconds>', 'how long to wait for the server', wholeNumber)
    .action(async (name: string, url: string, flags: ServerFlags) => {
      const { model, keyEnv: apiKeyEnv, context: contextTokens, timeout: timeoutSeconds } = flags;
      const apiKey = flags.keyStdin ? await readSecret(session.terminal, 'The API key') : undefined;
      const request = { name, url, model, apiKey, apiKeyEnv, contextTokens, timeoutSeconds };
      await session.show(await session.call('models.addServer', request), addedModelView);
    });
}

interface SetupFlags {
  llm?: string;
  dryRun?: boolean;
  yes?: boolean;
}

/** The recommendation, with the language model that the user named in place of ours. */
async function planSetup(session: Session, llm: string | undefined): Promise<Recommendation> {
  const recommended = await session.call('models.recommend', {});
  if (llm === undefined) return recommended;
  const others = { ...recommended, models: recommended.models.filter(({ role }) => role !== 'generator'), notes: [] };
  if (llm.toLowerCase() === 'none') return others;
  const entries = (await session.call('models.catalogue', {})).filter(({ kind }) => kind === 'gguf');
  const entry = entries.find(({ name }) => name === llm.toLowerCase());
  if (entry) return { ...others, models: [...others.models, { ...entry, role: 'generator' }] };
  const names = entries.map(({ name }) => name).join(', ');
  throw new FragError('not-found', `The catalogue has no language model "${llm}". It has: ${names}.`);
}

function addSetupCommand(models: Command, session: Session): void {
  models
    .command('setup')
    .description('Recommend models that fit this machine, download them once you agree, and use them')
    .option('--llm <name>', 'another language model of the catalogue, or "none" for the encoder alone')
    .option('--dry-run', 'show the recommendation, and change nothing')
    .option('-y, --yes', 'do not ask')
    .action(async ({ llm, dryRun, yes }: SetupFlags) => {
      const plan = await planSetup(session, llm);
      if (dryRun || !session.json) await session.show(plan, recommendationView);
      if (dryRun || (plan.models.length === 0 && !session.json)) return;
      const names = plan.models.map(({ name }) => name);
      const size = plan.models.reduce((sum, { downloadBytes }) => sum + downloadBytes, 0);
      const question = `${size > 0 ? `Download ${bytes(size)} and use` : 'Use'} ${names.join(' and ')}?`;
      if (names.length > 0) await confirm(session.terminal, question, yes);
      const inUse = await session.withProgress((onProgress) => session.call('models.setup', { names }, onProgress));
      await session.show(inUse, modelListView);
    });
}

export function addModelCommands(program: Command, session: Session): void {
  const models = program.command('models').description('List, add and choose models');

  models
    .command('list', { isDefault: true })
    .description('List the models, and which are in use (the default)')
    .action(async () => session.show(await session.call('models.list', {}), modelListView));

  addSetupCommand(models, session);

  models
    .command('add')
    .description('Add a GGUF file, or an ONNX file or folder')
    .argument('<path>', 'where it is')
    .option('--name <name>', 'what to call it (default: after the file)')
    .action(async (path: string, { name }: { name?: string }) =>
      session.show(await session.call('models.add', { path, name }), addedModelView),
    );

  addServerCommand(models, session);

  models
    .command('use')
    .description('Choose the model for a role')
    .addArgument(new Argument('<role>', 'what it does').choices(modelRole.options))
    .argument('<name>', 'the model, or "none" for the built-in behaviour')
    .action(async (role: ModelRole, name: string) =>
      session.show(await session.call('models.choose', { role, name: name === 'none' ? null : name }), modelListView),
    );

  models
    .command('remove')
    .description('Remove a model')
    .argument('<name>', 'the model')
    .action(async (name: string) => {
      await session.call('models.remove', { name });
      await session.show({ removed: name }, ({ removed }, style) => `Removed ${style.strong(removed)}.`);
    });

  models
    .command('catalogue')
    .alias('catalog')
    .description('List the models that can be downloaded, and which of them fit')
    .action(async () => session.show(await session.call('models.catalogue', {}), catalogueView));

  models
    .command('download')
    .description('Download a model of the catalogue, or resume its download')
    .argument('<name>', 'the model')
    .action(async (name: string) => {
      const model = await session.withProgress((onProgress) => session.call('models.download', { name }, onProgress));
      await session.show(model, addedModelView);
    });

  models
    .command('cuda')
    .description("Download ONNX Runtime's CUDA libraries (Linux x64)")
    .action(async () => {
      session.note('Downloading the CUDA libraries. This can take some minutes.');
      await session.show(await session.call('models.installCuda', {}), ({ folder, problem }, style) => [
        `They are in ${folder}.`,
        ...(problem ? [style.warning(problem)] : []),
      ]);
    });
}
