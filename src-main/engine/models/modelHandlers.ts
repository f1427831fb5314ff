import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { modelCalls, ModelInfo } from '../../api/models.js';
import { onnxRuntimeFolder } from '../../inference/onnx/surveyOnnxDevices.js';
import { ServerGenerator } from '../../inference/server/ServerGenerator.js';
import { trialRequest } from '../../inference/TextGenerator.js';
import { withStorageErrors } from '../../runtime/storageError.js';
import { addLocalModel } from './addLocalModel.js';
import { downloadModel } from './download/downloadModel.js';
import { defaultHub, type Hub } from './download/listHubFiles.js';
import { installCuda } from './installCuda.js';
import type { ModelManager } from './ModelManager.js';
import { findModel, lookUpModel, requireFreeName, type ServerModel } from './ModelRegistry.js';
import { type Listing, readCatalogue } from './readCatalogue.js';
import { runDoctor } from './runDoctor.js';

export interface CatalogueOptions {
  /** Default: `HF_ENDPOINT`, else Hugging Face. */
  hub?: Hub;
  /** Default: resources/catalogue.json. */
  catalogue?: () => Promise<Listing[]>;
}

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
  { home, hub, catalogue = readCatalogue }: CatalogueOptions & { home: string },
): Handlers<keyof typeof modelCalls> {
  const { registry, loaded } = manager;
  const folderOf = (name: string): string => join(manager.folder, basename(name));
  const deleteFiles = (name: string): Promise<void> =>
    withStorageErrors(`delete ${folderOf(name)}`, () => rm(folderOf(name), { recursive: true, force: true }));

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
      await new ServerGenerator({ ...model, apiKey: async () => key }).generate(trialRequest, { signal });
      await registry.add(model, apiKey);
      return manager.describe(model);
    },

    async 'models.choose'({ role, name }) {
      await registry.choose(role, name);
      return manager.list();
    },

    async 'models.remove'({ name }) {
      const registered = await manager.read();
      const listed = (await catalogue()).some((listing) => listing.name === name);
      // A download that never finished.
      if (listed && !lookUpModel(registered, name) && existsSync(folderOf(name)))
        return deleteFiles(name).then(() => ({}));
      const model = findModel(registered, name);
      await registry.remove(model);
      if (model.kind === 'server') return {};
      await loaded.forget(manager.pathOf(model));
      if (model.downloaded) await deleteFiles(model.name);
      return {};
    },

    async 'models.catalogue'() {
      const registered = await manager.read();
      return (await catalogue()).map(({ name, kind, description, bytes, licence }) => {
        return { name, kind, description, bytes, licence, installed: lookUpModel(registered, name) !== undefined };
      });
    },

    async 'models.download'({ name }, context) {
      const listings = await catalogue();
      const listing = listings.find((entry) => entry.name === name.toLowerCase());
      const names = listings.map((entry) => entry.name).join(', ');
      if (!listing) throw new FragError('not-found', `The catalogue has no "${name}". It has: ${names}.`);
      const registered = await manager.read();
      const existing = lookUpModel(registered, name);
      // Downloading a model again mends its files.
      if (existing?.kind === 'server' || !existing?.downloaded) requireFreeName(registered, name);
      await downloadModel(listing, folderOf(listing.name), hub ?? defaultHub(), context);
      const path = join(folderOf(listing.name), listing.files[0]!.path);
      if (!existing) return addLocalModel(manager, { path, name: listing.name, downloaded: true }, context.signal);
      await loaded.forget(path);
      return manager.describe(existing);
    },

    async 'models.installCuda'(_input, { signal }) {
      const folder = await installCuda(onnxRuntimeFolder(), signal);
      // Loaded models have settled for the CPU.
      await loaded.close();
      return { folder };
    },

    doctor: async (_input, { signal }) => ({
      checks: await runDoctor({ home, signal, models: () => proveChosen(manager, signal) }),
    }),
  };
}
