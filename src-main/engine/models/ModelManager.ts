import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { modelCalls, ModelInfo } from '../../api/models.js';
import type { Settings } from '../../api/settings.js';
import type { ModelOptions } from '../../inference/ModelProcess.js';
import type { ChosenModel, NeuralChoice, NeuralTask } from '../../inference/neuralModelsOf.js';
import { ServerGenerator } from '../../inference/server/ServerGenerator.js';
import type { TextGenerator } from '../../inference/TextGenerator.js';
import type { CatalogueOptions } from './Catalogue.js';
import { describeModel } from './describeModel.js';
import { LoadedModels } from './LoadedModels.js';
import { locateModel } from './locateModel.js';
import { modelHandlers } from './modelHandlers.js';
import {
  findModel,
  type LocalModel,
  lookUpModel,
  ModelRegistry,
  type Registered,
  type ServerModel,
  type StoredModel,
} from './ModelRegistry.js';

export interface ModelManagerOptions extends CatalogueOptions {
  home: string;
  settings(): Promise<Pick<Settings, 'device'>>;
}

/** Gives questions the models that were chosen for them. Nothing is loaded until one needs it. */
export class ModelManager {
  readonly folder: string;
  readonly registry: ModelRegistry;
  readonly loaded = new LoadedModels();
  readonly handlers: Handlers<keyof typeof modelCalls>;
  private readonly servers = new WeakMap<ServerModel, TextGenerator>();
  private lastRead: Registered | undefined;

  constructor(private readonly options: ModelManagerOptions) {
    this.folder = join(options.home, 'models');
    this.registry = new ModelRegistry(this.folder);
    this.handlers = modelHandlers(this, options);
  }

  /** The retrieval models as plain data, for `neuralModelsOf` in a worker. */
  async neuralChoice(): Promise<NeuralChoice> {
    const registered = await this.read();
    const chosen = (name?: string): ChosenModel | undefined => {
      const model = name === undefined ? undefined : lookUpModel(registered, name);
      if (!model || model.kind === 'gguf' || model.kind === 'server') return undefined;
      return { name: model.name, kind: model.kind, addedAt: model.addedAt };
    };
    const classifier = chosen(registered.chosen.classifier);
    const headFile = classifier && join(this.folder, 'classifier-head.json');
    return { ranker: chosen(registered.chosen.ranker), classifier, headFile };
  }

  async runNeural({ model: name, ...task }: NeuralTask, signal?: AbortSignal): Promise<Float32Array[]> {
    const model = lookUpModel(await this.read(), name);
    if (!model || model.kind === 'server') throw new FragError('model', `The model ${name} was removed.`);
    return this.loaded.onnx(await this.optionsFor(model)).run(task, signal);
  }

  /** By name or by a GGUF file's path; `none` gives null. Default: the chosen one. */
  async generator(llm?: string): Promise<TextGenerator | null> {
    if (llm?.toLowerCase() === 'none') return null;
    const registered = await this.read();
    const name = llm ?? registered.chosen.generator;
    if (name === undefined) return null;
    if (!lookUpModel(registered, name) && (existsSync(name) || /[\\/]|\.gguf$/i.test(name))) {
      const { format, path } = await locateModel(resolve(name));
      if (format !== 'gguf') throw new FragError('invalid-input', `${name} is an ONNX model, which cannot write text.`);
      const known = registered.models.find((model) => model.kind === 'gguf' && this.pathOf(model) === path);
      return this.loaded.gguf(await this.optionsFor({ name: known?.name ?? basename(path), path }));
    }
    const model = findModel(registered, name);
    if (model.kind === 'gguf') return this.loaded.gguf(await this.optionsFor(model));
    if (model.kind === 'server') return this.serverFor(model);
    throw new FragError('invalid-input', `${model.name} is a ${model.kind} model, which cannot write text.`);
  }

  async list(): Promise<ModelInfo[]> {
    return Promise.all((await this.read()).models.map((model) => this.describe(model)));
  }

  async describe(model: StoredModel): Promise<ModelInfo> {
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

  /** Another process may have changed the choice, and a model that lost its role should give its memory back. */
  async read(): Promise<Registered> {
    const registered = await this.registry.read();
    if (registered !== this.lastRead) {
      this.lastRead = registered;
      const chosen = registered.models.filter(({ name }) => Object.values(registered.chosen).includes(name));
      await this.loaded.keepOnly(chosen.flatMap((model) => (model.kind === 'server' ? [] : this.pathOf(model))));
    }
    return registered;
  }

  settings(): Promise<Pick<Settings, 'device'>> {
    return this.options.settings();
  }

  /** Where a download of this name is kept. */
  folderOf(name: string): string {
    return join(this.folder, basename(name));
  }

  pathOf({ path }: Pick<LocalModel, 'path'>): string {
    return resolve(this.folder, path);
  }

  async optionsFor(model: Pick<LocalModel, 'name' | 'path'>): Promise<ModelOptions> {
    const threads = Math.max(0, Math.floor(Number(process.env.FRAG_MODEL_THREADS))) || undefined;
    return { name: model.name, path: this.pathOf(model), device: (await this.settings()).device, threads };
  }

  close(): Promise<void> {
    return this.loaded.close();
  }

  /** Kept, since it learns which parameters its server refuses. */
  private serverFor(model: ServerModel): TextGenerator {
    const generator =
      this.servers.get(model) ?? new ServerGenerator({ ...model, apiKey: () => this.registry.keyOf(model) });
    this.servers.set(model, generator);
    return generator;
  }
}
