// Control characters start terminal escapes; bidirectional overrides reorder what is around them.
const dangerous = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Text from a graph, a file or a model, with whatever a terminal would obey spelt out. Tabs and newlines stay. */
export function harmless(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(dangerous, escape);
}

export function harmlessData<Data>(data: Data): Data {
  if (typeof data === 'string') return harmless(data) as Data;
  if (Array.isArray(data)) return data.map(harmlessData) as Data;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [harmless(key), harmlessData(value)])) as Data;
}

/** JSON escapes only some of them by itself. The value that it parses to is unchanged. */
export function harmlessJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(dangerous, escape);
}
