import type { TextEncoder } from './NeuralModels.js';

const defaultBytes = 64 * 2 ** 20;

/** Remembers the most recently used vectors, so that a graph's relations are embedded once. Callers share them. */
export function cachedEncoder(encoder: TextEncoder, maxBytes = defaultBytes): TextEncoder {
  const vectors = new Map<string, Float32Array>();
  let bytes = 0;

  function remember(key: string, vector: Float32Array): void {
    if (!vectors.delete(key)) bytes += vector.byteLength + 2 * key.length;
    vectors.set(key, vector);
  }

  function evict(): void {
    if (bytes <= maxBytes) return;
    for (const [key, vector] of vectors) {
      vectors.delete(key);
      bytes -= vector.byteLength + 2 * key.length;
      if (bytes <= maxBytes) return;
    }
  }

  return {
    name: encoder.name,
    async embed(texts, kind) {
      const found = new Map(texts.map((text) => [text, vectors.get(`${kind} ${text}`)]));
      const missing = [...found.keys()].filter((text) => !found.get(text));
      const fresh = missing.length > 0 ? await encoder.embed(missing, kind) : [];
      missing.forEach((text, index) => found.set(text, fresh[index]));
      for (const [text, vector] of found) remember(`${kind} ${text}`, vector!);
      evict();
      return texts.map((text) => found.get(text)!);
    },
  };
}
