import type { Pooling } from './readOnnxConfig.js';

/** One vector from the vectors of a text's tokens, which lie end to end without padding. */
export function poolTokens(tokens: Float32Array, width: number, pooling: Pooling): Float32Array {
  if (pooling === 'last') return tokens.slice(-width);
  const pooled = tokens.slice(0, width);
  if (pooling === 'cls') return pooled;
  for (let start = width; start < tokens.length; start += width) {
    for (let column = 0; column < width; column++) {
      const value = tokens[start + column]!;
      pooled[column] = pooling === 'max' ? Math.max(pooled[column]!, value) : pooled[column]! + value;
    }
  }
  return pooling === 'mean' ? pooled.map((sum) => (sum * width) / tokens.length) : pooled;
}
