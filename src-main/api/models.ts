import { z } from 'zod';
import { count, nothing, progress } from './common.js';
import { defineCall } from './defineCall.js';

export const modelKind = z.enum(['bi-encoder', 'cross-encoder', 'sequence-classifier', 'gguf', 'server']);
export type ModelKind = z.infer<typeof modelKind>;

export const modelRole = z.enum(['ranker', 'classifier', 'generator']);
export type ModelRole = z.infer<typeof modelRole>;

export const modelInfo = z.object({
  name: z.string(),
  kind: modelKind,
  bytes: count,
  /** A file, a folder or a server's address. */
  location: z.string(),
  possibleRoles: z.array(modelRole),
  chosenFor: z.array(modelRole),
  memory: z.object({ neededBytes: count, availableBytes: count, fits: z.boolean() }).nullable(),
  /** The device really in use; null until the model has run. */
  device: z.string().nullable(),
  /** Why a faster device is not in use. */
  fallbackReason: z.string().nullable(),
  problem: z.string().nullable(),
});
export type ModelInfo = z.infer<typeof modelInfo>;

export const catalogueEntry = z.object({
  name: z.string(),
  kind: modelKind,
  description: z.string(),
  bytes: count,
  licence: z.string(),
  installed: z.boolean(),
  /** Nothing when it is installed, or when the app carries it. */
  downloadBytes: count,
  /** An estimate of the memory that it takes when loaded. */
  memoryBytes: count,
  /** Where this machine has room for it; null when it has none. An encoder is judged by the main memory alone. */
  fitsOn: z.enum(['gpu', 'cpu']).nullable(),
});
export type CatalogueEntry = z.infer<typeof catalogueEntry>;

export const hardware = z.object({
  memoryBytes: count,
  /** The one that language models would run on. */
  gpu: z.object({ name: z.string(), driver: z.string(), memoryBytes: count, sharesMemory: z.boolean() }).nullable(),
});
export type Hardware = z.infer<typeof hardware>;

export const recommendation = z.object({
  hardware,
  /** One for each of the ranker and the generator, unless a model has that role already or none fits. */
  models: z.array(catalogueEntry.extend({ role: modelRole })),
  /** Why a role is left out, or what to expect of its model. */
  notes: z.array(z.string()),
});
export type Recommendation = z.infer<typeof recommendation>;

export const doctorCheck = z.object({
  area: z.string(),
  name: z.string(),
  status: z.enum(['ok', 'note', 'problem']),
  detail: z.string(),
  advice: z.string().nullable(),
});
export type DoctorCheck = z.infer<typeof doctorCheck>;

const named = z.object({ name: z.string() });

const newName = z
  .string()
  .trim()
  .min(1, 'Give the model a name.')
  .max(100)
  .regex(/^\P{Cc}*$/u, 'A name cannot hold control characters.');

export const modelServer = z.object({
  /** The server's root, its API's base (such as `http://localhost:11434/v1`), or the chat endpoint. */
  url: z.url({ protocol: /^https?$/, error: 'Give an address that starts with http:// or https://.' }),
  model: z.string().trim().min(1, 'Name the model that the server is to run.'),
  /** The environment variable to read the key from at each use, so that no key is stored. */
  apiKeyEnv: z
    .string()
    .regex(/^[A-Za-z_]\w*$/, 'Give the name of the environment variable, not the key.')
    .optional(),
  contextTokens: z.number().int().min(512).default(4096),
  /** The longest wait for the next piece of a reply. */
  timeoutSeconds: z.number().positive().max(300).default(60),
});

export const modelCalls = {
  'models.list': defineCall({ summary: 'List the models.', input: nothing, output: z.array(modelInfo) }),
  'models.add': defineCall({
    summary: 'Add a GGUF file, or an ONNX file or folder.',
    input: z.object({ path: z.string(), name: newName.optional() }),
    output: modelInfo,
  }),
  'models.addServer': defineCall({
    summary: 'Add an OpenAI-compatible chat endpoint as a generator, once it has answered a trial request.',
    input: modelServer.extend({ name: newName, apiKey: z.string().trim().optional() }),
    output: modelInfo,
  }),
  'models.choose': defineCall({
    summary: 'Choose the model for a role; null returns to the built-in one.',
    input: z.object({ role: modelRole, name: z.string().nullable() }),
    output: z.array(modelInfo),
  }),
  'models.remove': defineCall({ summary: 'Remove a model.', input: named, output: nothing }),
  'models.catalogue': defineCall({
    summary: 'List the models that can be downloaded.',
    input: nothing,
    output: z.array(catalogueEntry),
  }),
  'models.download': defineCall({
    summary: 'Download a model of the catalogue, or resume its download.',
    input: named,
    output: modelInfo,
    event: progress,
  }),
  'models.recommend': defineCall({
    summary: 'Recommend an encoder and a language model that fit this machine. Downloads nothing.',
    input: nothing,
    output: recommendation,
  }),
  'models.setup': defineCall({
    summary: 'Download models of the catalogue unless they are installed, and put each to use.',
    input: z.object({ names: z.array(z.string()) }),
    output: z.array(modelInfo),
    event: progress,
  }),
  'models.installCuda': defineCall({
    summary: "Download ONNX Runtime's CUDA libraries, on Linux x64.",
    input: nothing,
    output: z.object({
      folder: z.string(),
      /** What they need that this machine lacks; null when nothing. */
      problem: z.string().nullable(),
    }),
  }),
  doctor: defineCall({
    summary: 'Check devices, libraries, models and storage.',
    input: nothing,
    output: z.object({ checks: z.array(doctorCheck) }),
  }),
};
