export type TextPart = { text: string } | { path: number };

/** Splits a model's reply at each `[n]` that names one of the paths. Any other brackets stay text. */
export function splitCitations(text: string, pathCount: number): TextPart[] {
  const parts: TextPart[] = [];
  let position = 0;
  for (const match of text.matchAll(/\[(\d+(?:, ?\d+)*)\]/g)) {
    const paths = match[1]!.split(',').map((number) => Number(number) - 1);
    if (paths.some((path) => path < 0 || path >= pathCount)) continue;
    parts.push({ text: text.slice(position, match.index) }, ...paths.map((path) => ({ path })));
    position = match.index + match[0].length;
  }
  return [...parts, { text: text.slice(position) }].filter((part) => !('text' in part) || part.text);
}
