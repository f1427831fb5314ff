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
});
export type CatalogueEntry = z.infer<typeof catalogueEntry>;

export const doctorCheck = z.object({
  area: z.string(),
  name: z.string(),
  status: z.enum(['ok', 'note', 'problem']),
  detail: z.string(),
  advice: z.string().nullable(),
});
export type DoctorCheck = z.infer<typeof doctorCheck>;

const named = z.object({ name: z.string() });

export const modelCalls = {
  'models.list': defineCall({ summary: 'List the models.', input: nothing, output: z.array(modelInfo) }),
  'models.add': defineCall({
    summary: 'Add a GGUF file, or an ONNX file or folder.',
    input: z.object({ path: z.string(), name: z.string().optional() }),
    output: modelInfo,
  }),
  'models.addServer': defineCall({
    summary: 'Add an OpenAI-compatible chat endpoint as a generator.',
    input: named.extend({ url: z.url({ protocol: /^https?$/ }), model: z.string(), apiKey: z.string().optional() }),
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
  doctor: defineCall({
    summary: 'Check devices, libraries, models and storage.',
    input: nothing,
    output: z.object({ checks: z.array(doctorCheck) }),
  }),
};
