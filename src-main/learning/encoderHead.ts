import { seededRandom, shuffled } from '../graph/seededRandom.js';
import type { TextEncoder } from '../inference/NeuralModels.js';
import { balanced, type RouteExample } from './hopClassifier.js';
import { sigmoid } from './logistic.js';

/** A logistic head on a frozen encoder: one weight for each dimension, then the bias. */
export type EncoderHead = number[];

const epochs = 12;
const rate = 0.01;
const decay = 0.02;

export function applyHead(head: EncoderHead, vector: Float32Array): number {
  return vector.reduce((sum, value, index) => sum + value * head[index]!, head[vector.length]!);
}

export async function trainEncoderHead(encoder: TextEncoder, examples: RouteExample[]): Promise<EncoderHead> {
  const vectors = await encoder.embed(
    examples.map(({ question }) => question.toLowerCase()),
    'query',
  );
  const size = vectors[0]!.length;
  // Encoders differ widely in how much their vectors vary, so each dimension is standardised while training.
  const mean = Float32Array.from(
    { length: size },
    (_, at) => vectors.reduce((sum, vector) => sum + vector[at]!, 0) / vectors.length,
  );
  const spread = mean.map(
    (centre, at) =>
      Math.sqrt(vectors.reduce((sum, vector) => sum + (vector[at]! - centre) ** 2, 0) / vectors.length) || 1,
  );
  const rows = balanced(examples).map((example, index) => ({
    ...example,
    vector: vectors[index]!.map((value, at) => (value - mean[at]!) / spread[at]!),
  }));

  const head: EncoderHead = new Array<number>(size + 1).fill(0);
  const random = seededRandom(1);
  for (let epoch = 1; epoch <= epochs; epoch++) {
    const step = (rate / epoch) * Math.min(1, 384 / size);
    for (const { vector, complex, weight } of shuffled(rows, random)) {
      const error = weight * (Number(complex) - sigmoid(applyHead(head, vector)));
      for (let at = 0; at < size; at++) head[at]! += step * (error * vector[at]! - decay * head[at]!);
      head[size]! += step * error;
    }
  }
  const weights = head.slice(0, size).map((weight, at) => weight / spread[at]!);
  return [...weights, weights.reduce((bias, weight, at) => bias - weight * mean[at]!, head[size]!)];
}
