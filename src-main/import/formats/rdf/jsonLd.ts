import { streamFormat } from '../Format.js';
import { isJson } from '../json/splitJson.js';

export const jsonLd = streamFormat(
  {
    id: 'jsonld',
    name: 'JSON-LD',
    aliases: ['json-ld'],
    matches: (file) => isJson(file) && (/"@(context|graph|id)"\s*:/.test(file.sample) || file.extension === 'jsonld'),
  },
  async (file, reading) => {
    const { readJsonLd } = await import('./readJsonLd.js');
    await readJsonLd(file, reading);
  },
);
