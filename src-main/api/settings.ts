import { z } from 'zod';
import { nothing, presetName } from './common.js';
import { defineCall } from './defineCall.js';
import { pipelineSettings } from './pipelineSettings.js';

export const settings = z.object({
  preset: presetName.default('default').meta({
    title: 'Preset',
    description: 'Default reads a question as a plan and runs it. Paper is FRAG as published.',
  }),
  theme: z.enum(['system', 'light', 'dark']).default('system').meta({ title: 'Theme' }),
  device: z.enum(['auto', 'cpu']).default('auto').meta({
    title: 'Device for models',
    description: 'Where downloaded models run. Choose the CPU if the GPU gives trouble.',
  }),
  memoryBudgetMb: z.number().min(0).default(1024).meta({
    title: 'Largest graph held in memory (MB)',
    description: 'A larger graph is read from the disk, which is slower.',
  }),
  pipeline: pipelineSettings.prefault({}),
});
export type Settings = z.infer<typeof settings>;

/** Dotted keys, such as `pipeline.paper.keptPaths`. */
export const settingChanges = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));
export type SettingChanges = z.infer<typeof settingChanges>;

const settingField = z.object({
  key: z.string(),
  title: z.string(),
  description: z.string().optional(),
  type: z.enum(['integer', 'number', 'boolean', 'choice']),
  default: z.union([z.string(), z.number(), z.boolean()]),
  min: z.number().optional(),
  max: z.number().optional(),
  choices: z.array(z.string()).optional(),
});
export type SettingField = z.infer<typeof settingField>;

export const settingsCalls = {
  'settings.get': defineCall({ summary: 'Read the settings.', input: nothing, output: settings }),
  'settings.describe': defineCall({
    summary: 'List every setting with its type, range and default.',
    input: nothing,
    output: z.array(settingField),
  }),
  'settings.update': defineCall({
    summary: 'Change settings by dotted key.',
    input: z.object({ changes: settingChanges }),
    output: settings,
  }),
  'settings.reset': defineCall({
    summary: 'Restore the defaults of the settings under a dotted key, or of all.',
    input: z.object({ key: z.string().optional() }),
    output: settings,
  }),
};
