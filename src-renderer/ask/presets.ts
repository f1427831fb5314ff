import type { PresetName } from '../api.js';

export const presets: Record<PresetName, { title: string; description: string }> = {
  default: {
    title: 'Default',
    description: 'Ranks whole chains of relations, lists every answer, and learns from your feedback.',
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
