import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join, relative, resolve } from 'node:path';
import type { CallContext, Handlers, ParsedInput } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { modelCalls, ModelInfo } from '../../api/models.js';
import type { Settings } from '../../api/settings.js';
import type { ModelOptions } from '../../inference/ModelProcess.js';
import type { NeuralModels } from '../../inference/NeuralModels.js';
import {
  type ChosenModel,
  type NeuralChoice,
  neuralModelsOf,
  type NeuralTask,
} from '../../inference/neuralModelsOf.js';
import { onnxRuntimeFolder } from '../../inference/onnx/surveyOnnxDevices.js';
import { type TextGenerator, trialRequest } from '../../inference/TextGenerator.js';
import { withStorageErrors } from '../../runtime/storageError.js';
import { describeModel } from './describeModel.js';
import { downloadModel } from './download/downloadModel.js';
import type { Hub } from './download/listHubFiles.js';
import { examineModel, locateModel } from './examineModel.js';
import { installCuda } from './installCuda.js';
import { LoadedModels } from './LoadedModels.js';
import {
  findModel,
  type LocalModel,
  lookUpModel,
  ModelRegistry,
  type Registered,
  requireFreeName,
  type ServerModel,
  type StoredModel,
} from './ModelRegistry.js';
import { type Listing, readCatalogue } from './readCatalogue.js';
import { runDoctor } from './runDoctor.js';

export interface ModelManagerOptions {
  home: string;
  settings(): Promise<Pick<Settings, 'device'>>;
  /** Default: `HF_ENDPOINT`, else Hugging Face. */
  hub?: Hub;
  /** Default: resources/catalogue.json. */
  catalogue?: () => Promise<Listing[]>;
}

function defaultHub(): Hub {
  const url = (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw new FragError('invalid-input', 'HF_ENDPOINT is not an http or https address.');
  return { url, idleMs: 30_000 };
}

/** Adds, chooses and runs models. Nothing is loaded until a question needs it. */
export class ModelManager {
  private readonly folder: string;
  private readonly registry: ModelRegistry;
  private readonly loaded = new LoadedModels();
  private readonly servers = new WeakMap<ServerModel, TextGenerator>();
  private lastRead: Registered | undefined;

  readonly handlers: Handlers<keyof typeof modelCalls> = {
    'models.list': () => this.list(),
    'models.add': ({ path, name }, { signal }) => this.addLocal(resolve(path), name, false, signal),
    'models.addServer': (input, { signal }) => this.addServer(input, signal),
    'models.choose': ({ role, name }) => this.registry.choose(role, name).then(() => this.list()),
    'models.remove': ({ name }) => this.remove(name).then(() => ({})),
    'models.catalogue': async () => {
      const registered = await this.read();
      return (await this.catalogue()).map(({ name, kind, description, bytes, licence }) => {
        return { name, kind, description, bytes, licence, installed: lookUpModel(registered, name) !== undefined };
      });
    },
    'models.download': ({ name }, context) => this.download(name, context),
    'models.installCuda': async (_input, { signal }) => {
      const folder = await installCuda(onnxRuntimeFolder(), signal);
      await this.loaded.close();
      return { folder };
    },
    doctor: async (_input, { signal }) => ({
      checks: await runDoctor({ home: this.options.home, signal, models: () => this.proveChosen(signal) }),
    }),
  };

  constructor(private readonly options: ModelManagerOptions) {
    this.folder = join(options.home, 'models');
    this.registry = new ModelRegistry(this.folder);
  }

  /** The retrieval models as plain data, for `neuralModelsOf` in a worker. */
  async neuralChoice(): Promise<NeuralChoice> {
    const registered = await this.read();
    const chosen = (name?: string): ChosenModel | undefined => {
      const model = name === undefined ? undefined : lookUpModel(registered, name);
      if (!model || model.kind === 'gguf' || model.kind === 'server') return undefined;
      return { name: model.name, kind: model.kind, addedAt: model.addedAt };
    };
    return { ranker: chosen(registered.chosen.ranker), classifier: chosen(registered.chosen.classifier) };
  }

  async runNeural({ model: name, ...task }: NeuralTask, signal?: AbortSignal): Promise<Float32Array[]> {
    const model = lookUpModel(await this.read(), name);
    if (!model || model.kind === 'server') throw new FragError('model', `The model ${name} was removed.`);
    return this.loaded.onnx(await this.optionsFor(model)).run(task, signal);
  }

  async neural(): Promise<NeuralModels> {
    return neuralModelsOf(await this.neuralChoice(), (task) => this.runNeural(task));
  }

  /** By name or by a GGUF file's path; `none` gives null. Default: the chosen one. */
  async generator(llm?: string): Promise<TextGenerator | null> {
    if (llm?.toLowerCase() === 'none') return null;
    const registered = await this.read();
    const name = llm ?? registered.chosen.generator;
    if (name === undefined) return null;
    if (!lookUpModel(registered, name) && (existsSync(name) || /[\\/]|\.gguf$/i.test(name))) {
      const { format, path } = await locateModel(resolve(name));
      if (format !== 'gguf')
        throw new FragError('invalid-input', `${name} is an ONNX model. Text is written by a GGUF model.`);
      const known = registered.models.find((model) => model.kind === 'gguf' && this.pathOf(model) === path);
      return this.loaded.gguf(await this.optionsFor({ name: known?.name ?? basename(path), path }));
    }
    const model = findModel(registered, name);
    if (model.kind === 'gguf') return this.loaded.gguf(await this.optionsFor(model));
    if (model.kind !== 'server')
      throw new FragError('invalid-input', `${model.name} is a ${model.kind} model, which cannot write text.`);
    if (!this.servers.has(model)) this.servers.set(model, await this.serverFor(model));
    return this.servers.get(model)!;
  }

  close(): Promise<void> {
    return this.loaded.close();
  }

  /** Another process may have changed the choice, and a model that lost its role should give its memory back. */
  private async read(): Promise<Registered> {
    const registered = await this.registry.read();
    if (registered !== this.lastRead) {
      this.lastRead = registered;
      const chosen = registered.models.filter(({ name }) => Object.values(registered.chosen).includes(name));
      await this.loaded.keepOnly(chosen.flatMap((model) => (model.kind === 'server' ? [] : this.pathOf(model))));
    }
    return registered;
  }

  private pathOf({ path }: Pick<LocalModel, 'path'>): string {
    return resolve(this.folder, path);
  }

  private async optionsFor(model: Pick<LocalModel, 'name' | 'path'>): Promise<ModelOptions> {
    const threads = Math.max(0, Math.floor(Number(process.env.FRAG_MODEL_THREADS))) || undefined;
    return { name: model.name, path: this.pathOf(model), device: (await this.options.settings()).device, threads };
  }

  private async serverFor(model: ServerModel, apiKey?: string): Promise<TextGenerator> {
    const { ServerGenerator } = await import('../../inference/server/ServerGenerator.js');
    return new ServerGenerator({ ...model, apiKey: async () => apiKey ?? this.registry.keyOf(model) });
  }

  private catalogue(): Promise<Listing[]> {
    return (this.options.catalogue ?? readCatalogue)();
  }

  private async describe(model: StoredModel): Promise<ModelInfo> {
    const { chosen } = await this.read();
    if (model.kind === 'server') {
      const problem = await this.registry.keyOf(model).then(
        () => null,
        (error: Error) => error.message,
      );
      return describeModel(model, chosen, { device: null, fallbackReason: null, problem, loaded: false });
    }
    const path = this.pathOf(model);
    return describeModel({ ...model, path }, chosen, this.loaded.statusOf(path));
  }

  private async list(): Promise<ModelInfo[]> {
    return Promise.all((await this.read()).models.map((model) => this.describe(model)));
  }

  /** Lists the models after a trial run of each local one that has a role and fits in memory. */
  private async proveChosen(signal: AbortSignal): Promise<ModelInfo[]> {
    for (const { name, kind, location, chosenFor, memory } of await this.list()) {
      if (chosenFor.length === 0 || !memory?.fits || !existsSync(location)) continue;
      const options = await this.optionsFor({ name, path: location });
      // A failure shows as the model's problem.
      await (kind === 'gguf' ? this.loaded.gguf(options) : this.loaded.onnx(options)).prove(signal).catch(() => {});
      signal.throwIfAborted();
    }
    return this.list();
  }

  private async addLocal(
    path: string,
    givenName: string | undefined,
    downloaded: boolean,
    signal: AbortSignal,
  ): Promise<ModelInfo> {
    const file = await locateModel(path);
    const name = givenName ?? file.suggestedName;
    requireFreeName(await this.read(), name);
    const twin = (await this.list()).find(({ location }) => location === file.path);
    if (twin) throw new FragError('already-exists', `${file.path} was already added, as "${twin.name}".`);
    const options = await this.optionsFor({ name, path: file.path });
    try {
      const facts = await examineModel(file, () => this.loaded.onnx(options), signal);
      const stored = downloaded ? relative(this.folder, file.path) : file.path;
      const model: LocalModel = { name, addedAt: new Date().toISOString(), path: stored, downloaded, ...facts };
      await this.registry.add(model);
      return await this.describe(model);
    } catch (error) {
      await this.loaded.forget(file.path);
      throw error;
    }
  }

  private async addServer(
    { apiKey, ...server }: ParsedInput<'models.addServer'>,
    signal: AbortSignal,
  ): Promise<ModelInfo> {
    if (apiKey && server.apiKeyEnv)
      throw new FragError('invalid-input', 'Give the API key or its environment variable, not both.');
    requireFreeName(await this.read(), server.name);
    const model: ServerModel = { kind: 'server', addedAt: new Date().toISOString(), ...server };
    const generator = await this.serverFor(model, server.apiKeyEnv ? undefined : (apiKey ?? ''));
    await generator.generate(trialRequest, { signal });
    await this.registry.add(model, apiKey);
    return this.describe(model);
  }

  private async download(name: string, context: CallContext<'models.download'>): Promise<ModelInfo> {
    const catalogue = await this.catalogue();
    const listing = catalogue.find((entry) => entry.name === name.toLowerCase());
    if (!listing) {
      throw new FragError(
        'not-found',
        `The catalogue has no "${name}". It has: ${catalogue.map((entry) => entry.name).join(', ')}.`,
      );
    }
    const registered = await this.read();
    const existing = lookUpModel(registered, name);
    // Downloading a model again mends its files.
    if (existing?.kind === 'server' || !existing?.downloaded) requireFreeName(registered, name);
    const folder = join(this.folder, listing.name);
    await downloadModel(listing, folder, this.options.hub ?? defaultHub(), context);
    const path = join(folder, listing.files[0]!.path);
    if (!existing) return this.addLocal(path, listing.name, true, context.signal);
    await this.loaded.forget(path);
    return this.describe(existing);
  }

  /** Deletes files only if they were downloaded here, in whole or in part. */
  private async remove(name: string): Promise<void> {
    const registered = await this.read();
    const listed = (await this.catalogue()).some((entry) => entry.name === name);
    const unfinished = listed && !lookUpModel(registered, name) && existsSync(join(this.folder, name));
    const model = unfinished ? undefined : findModel(registered, name);
    if (model) await this.registry.remove(model);
    if (model?.kind === 'server') return;
    if (model) await this.loaded.forget(this.pathOf(model));
    if (model?.downloaded === false) return;
    const folder = join(this.folder, basename(model?.name ?? name));
    await withStorageErrors(`delete ${folder}`, () => rm(folder, { recursive: true, force: true }));
  }
}
