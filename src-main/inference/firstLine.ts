/** An error's words, without a stack or a full stop, to be set in a sentence. */
export function firstLine(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message
    .trim()
    .split('\n')[0]!
    .replace(/[.\s]+$/, '');
}
