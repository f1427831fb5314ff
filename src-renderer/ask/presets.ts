import type { PresetName } from '../api.js';

export const presets: Record<PresetName, { title: string; description: string }> = {
  default: {
    title: 'Default',
    description: 'Reads the question as a plan that you can see and change, and learns from your feedback.',
  },
  paper: {
    title: 'Paper',
    description: 'FRAG as published: prunes with PageRank and ranks single paths. Best with a language model.',
  },
};

export const presetOptions = Object.entries(presets).map(([value, { title }]) => ({
  value: value as PresetName,
  label: title,
}));
