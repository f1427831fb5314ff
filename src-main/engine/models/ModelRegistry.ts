import { join } from 'node:path';
import { z } from 'zod';
import { FragError } from '../../api/FragError.js';
import { modelKind, type ModelKind, modelRole, type ModelRole, modelServer } from '../../api/models.js';
import { VersionedFile } from '../../runtime/VersionedFile.js';

const common = z.object({ name: z.string(), addedAt: z.string() });

const localModel = common.extend({
  kind: modelKind.exclude(['server']),
  /** The .gguf or .onnx file. A download's is relative to the models folder, so that the data folder can move. */
  path: z.string(),
  bytes: z.number(),
  memoryBytes: z.number(),
  /** Whether the files are ours to delete. */
  downloaded: z.boolean(),
});
export type LocalModel = z.infer<typeof localModel>;

const serverModel = common.extend({
  kind: z.literal('server'),
  ...modelServer.shape,
  /** Whether it thought aloud in its trial, though told not to. */
  thinks: z.boolean().optional(),
});
export type ServerModel = z.infer<typeof serverModel>;

export type StoredModel = LocalModel | ServerModel;

const registryContent = z.object({
  models: z.array(z.union([localModel, serverModel])),
  chosen: z.partialRecord(modelRole, z.string()),
});
export type Registered = z.infer<typeof registryContent>;

const keysContent = z.object({ keys: z.array(z.object({ name: z.string(), key: z.string() })) });

export const rolesByKind: Record<ModelKind, ModelRole[]> = {
  'bi-encoder': ['ranker', 'classifier'],
  'cross-encoder': ['ranker'],
  'sequence-classifier': ['classifier'],
  gguf: ['generator'],
  server: ['generator'],
};

const noModels: Registered = { models: [], chosen: {} };

export function lookUpModel({ models }: Registered, name: string): StoredModel | undefined {
  return models.find((model) => model.name.toLowerCase() === name.trim().toLowerCase());
}

export function findModel(registered: Registered, name: string): StoredModel {
  const model = lookUpModel(registered, name);
  if (model) return model;
  const names = registered.models.map((other) => other.name).join(', ');
  throw new FragError(
    'not-found',
    `There is no model named "${name}". ${names ? `The models are: ${names}.` : 'None has been added yet.'}`,
  );
}

export function requireFreeName(registered: Registered, name: string): void {
  if (name.toLowerCase() === 'none') {
    throw new FragError('invalid-input', 'The name "none" stands for no model. Give another name.');
  }
  if (lookUpModel(registered, name)) {
    throw new FragError('already-exists', `There is already a model named "${name}". Remove it, or give another name.`);
  }
}

/** The models that were added and the choice for each role, shared by every process on one data folder. */
export class ModelRegistry {
  private readonly file: VersionedFile<Registered>;
  private readonly keys: VersionedFile<z.infer<typeof keysContent>>;

  constructor(folder: string) {
    // A server's address may carry a key in its query, so both files are private.
    this.file = new VersionedFile(join(folder, 'models.json'), { format: 1, schema: registryContent, mode: 0o600 });
    this.keys = new VersionedFile(join(folder, 'keys.json'), { format: 1, schema: keysContent, mode: 0o600 });
  }

  /** The same object until something changes. */
  async read(): Promise<Registered> {
    return (await this.file.read()) ?? noModels;
  }

  async add(model: StoredModel, apiKey?: string): Promise<void> {
    await this.update(async (registered) => {
      requireFreeName(registered, model.name);
      if (model.kind === 'server') await this.setKey(model.name, apiKey);
      return { ...registered, models: [...registered.models, model] };
    });
  }

  async choose(role: ModelRole, name: string | null): Promise<void> {
    await this.update((registered) => {
      const model = name === null ? undefined : findModel(registered, name);
      if (model && !rolesByKind[model.kind].includes(role)) {
        const roles = rolesByKind[model.kind].join(' or the ');
        throw new FragError(
          'invalid-input',
          `${model.name} is a ${model.kind} model. It can be the ${roles}, but not the ${role}.`,
        );
      }
      return { ...registered, chosen: { ...registered.chosen, [role]: model?.name } };
    });
  }

  async remove({ name, kind }: StoredModel): Promise<void> {
    await this.update(async ({ models, chosen }) => {
      if (kind === 'server') await this.setKey(name, undefined);
      return {
        models: models.filter((model) => model.name !== name),
        chosen: Object.fromEntries(Object.entries(chosen).filter(([, other]) => other !== name)),
      };
    });
  }

  async keyOf({ name, apiKeyEnv }: ServerModel): Promise<string | undefined> {
    if (!apiKeyEnv) return (await this.keys.read())?.keys.find((entry) => entry.name === name)?.key;
    const key = process.env[apiKeyEnv]?.trim();
    if (key) return key;
    // The variable is not named, in case a key was given in its place.
    throw new FragError('remote', `The environment variable that holds the API key for ${name} is not set.`);
  }

  private update(change: (registered: Registered) => Registered | Promise<Registered>): Promise<Registered> {
    return this.file.update((registered) => change(registered ?? noModels));
  }

  private async setKey(name: string, key: string | undefined): Promise<void> {
    const others = ((await this.keys.read())?.keys ?? []).filter((entry) => entry.name !== name);
    await this.keys.write({ keys: key ? [...others, { name, key }] : others });
  }
}
