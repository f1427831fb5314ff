import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { modelCalls, ModelInfo } from '../../api/models.js';
import { cudaProblem, missingLibraries } from '../../inference/onnx/cudaLibraries.js';
import { cudaProviderPath, onnxRuntimeFolder } from '../../inference/onnx/surveyOnnxDevices.js';
import { ServerGenerator } from '../../inference/server/ServerGenerator.js';
import { withStorageErrors } from '../../runtime/storageError.js';
import { addLocalModel } from './addLocalModel.js';
import { Catalogue, type CatalogueOptions } from './Catalogue.js';
import { installCuda } from './installCuda.js';
import type { ModelManager } from './ModelManager.js';
import { findModel, lookUpModel, requireFreeName, type ServerModel } from './ModelRegistry.js';
import { runDoctor } from './runDoctor.js';

/** Lists the models after a trial run of each local one that has a role and fits in memory. */
async function proveChosen(manager: ModelManager, signal: AbortSignal): Promise<ModelInfo[]> {
  for (const { name, kind, location, chosenFor, memory } of await manager.list()) {
    if (chosenFor.length === 0 || !memory?.fits || !existsSync(location)) continue;
    const options = await manager.optionsFor({ name, path: location });
    // A failure shows as the model's problem.
    await manager.loaded[kind === 'gguf' ? 'gguf' : 'onnx'](options)
      .prove(signal)
      .catch(() => {});
    signal.throwIfAborted();
  }
  return manager.list();
}

export function modelHandlers(
  manager: ModelManager,
  { home, ...options }: CatalogueOptions & { home: string },
): Handlers<keyof typeof modelCalls> {
  const { registry, loaded } = manager;
  const catalogue = new Catalogue(manager, options);
  const deleteFiles = (name: string): Promise<void> =>
    withStorageErrors(`delete ${manager.folderOf(name)}`, () =>
      rm(manager.folderOf(name), { recursive: true, force: true }),
    );

  return {
    'models.list': () => manager.list(),

    'models.add': ({ path, name }, { signal }) =>
      addLocalModel(manager, { path: resolve(path), name, downloaded: false }, signal),

    async 'models.addServer'({ apiKey, ...server }, { signal }) {
      if (apiKey && server.apiKeyEnv) {
        throw new FragError('invalid-input', 'Give the API key or its environment variable, not both.');
      }
      requireFreeName(await manager.read(), server.name);
      const model: ServerModel = { kind: 'server', addedAt: new Date().toISOString(), ...server };
      const key = server.apiKeyEnv ? await registry.keyOf(model) : apiKey;
      const { thinks } = await new ServerGenerator({ ...model, apiKey: async () => key }).prove(signal);
      await registry.add({ ...model, thinks }, apiKey);
      return manager.describe(model);
    },

    async 'models.choose'({ role, name }) {
      await registry.choose(role, name);
      return manager.list();
    },

    async 'models.remove'({ name }) {
      const registered = await manager.read();
      const listed = (await catalogue.listings()).some((listing) => listing.name === name);
      // A download that never finished.
      if (listed && !lookUpModel(registered, name) && existsSync(manager.folderOf(name)))
        return deleteFiles(name).then(() => ({}));
      const model = findModel(registered, name);
      await registry.remove(model);
      if (model.kind === 'server') return {};
      await loaded.forget(manager.pathOf(model));
      if (model.downloaded) await deleteFiles(model.name);
      return {};
    },

    'models.catalogue': (_input, { signal }) => catalogue.entries(signal),

    'models.download': ({ name }, context) => catalogue.download(name, context),

    'models.recommend': (_input, { signal }) => catalogue.recommend(signal),

    'models.setup': ({ names }, context) => catalogue.setUp(names, context),

    async 'models.installCuda'(_input, { signal }) {
      const folder = await installCuda(onnxRuntimeFolder(), signal);
      // Loaded models have settled for the CPU.
      await loaded.close();
      return { folder, problem: cudaProblem(missingLibraries(cudaProviderPath(onnxRuntimeFolder()!))) };
    },

    doctor: async (_input, { signal }) => ({
      checks: await runDoctor({ home, signal, models: () => proveChosen(manager, signal) }),
    }),
  };
}
