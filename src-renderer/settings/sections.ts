import type { SettingField } from '../api.js';
import { presets } from '../ask/presets.js';

export interface Section {
  title: string;
  description?: string;
  /** It tunes the pipeline, which few need to. */
  advanced: boolean;
  fields: SettingField[];
}

/** A setting goes to the first section whose prefix its key has. */
const known: { prefix: string; title: string; description?: string; order: number }[] = [
  { prefix: 'pipeline.default.', title: 'Default preset', description: presets.default.description, order: 1 },
  { prefix: 'pipeline.paper.', title: 'Paper preset', description: presets.paper.description, order: 2 },
  {
    prefix: 'pipeline.generation.',
    title: 'Written replies',
    description: 'These apply when a generator is chosen.',
    order: 3,
  },
  { prefix: 'pipeline.', title: 'Both presets', order: 4 },
  { prefix: '', title: 'General', order: 0 },
];

const choiceTitles: Record<string, string> = {
  auto: 'The fastest that works',
  cpu: 'CPU only',
  ppr: 'Personalised PageRank',
  push: 'Forward push',
  walk: 'Random walk with restart',
};

export function sectionsOf(fields: SettingField[]): Section[] {
  return known
    .toSorted((a, b) => a.order - b.order)
    .map((section) => ({
      ...section,
      advanced: section.prefix !== '',
      fields: fields.filter(({ key }) => known.find(({ prefix }) => key.startsWith(prefix)) === section),
    }))
    .filter((section) => section.fields.length > 0);
}

export function choiceTitle(choice: string): string | undefined {
  return choiceTitles[choice];
}
