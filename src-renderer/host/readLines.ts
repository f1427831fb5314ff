/** The non-empty lines of a stream of UTF-8, however its chunks are cut. */
export async function* readLines(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let pending = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = decoder.decode(chunk.value, { stream: true }).split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop()!;
    yield* lines.filter(Boolean);
  }
  if (pending) yield pending;
}
