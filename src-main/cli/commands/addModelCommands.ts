import { Argument, type Command, Option } from 'commander';
import { type ModelRole, modelRole } from '../../api/models.js';
import { readSecret } from '../input.js';
import { wholeNumber } from '../options.js';
import type { Session } from '../Session.js';
import { addedModelView, catalogueView, modelListView } from '../views/modelView.js';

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

export function addModelCommands(program: Command, session: Session): void {
  const models = program.command('models').description('List, add and choose models');

  models
    .command('list', { isDefault: true })
    .description('List the models, and which are in use (the default)')
    .action(async () => session.show(await session.call('models.list', {}), modelListView));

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
    .description('List the models that can be downloaded')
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
      await session.show(await session.call('models.installCuda', {}), ({ folder }) => `They are in ${folder}.`);
    });
}
