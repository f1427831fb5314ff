import { z } from 'zod';
import type { TextEncoder } from '../inference/NeuralModels.js';
import type { BaseModel } from '../learning/BaseModel.js';
import { type EncoderHead, trainEncoderHead } from '../learning/encoderHead.js';
import type { RouteExample } from '../learning/hopClassifier.js';
import { VersionedFile } from '../runtime/VersionedFile.js';
import { hashText } from '../text/hashText.js';
import { memoizeFor } from '../text/memoize.js';
import { modelsOf } from './Models.js';
import type { PipelineContext } from './PipelineContext.js';

const storedHead = { format: 1, schema: z.object({ trainedFor: z.string(), head: z.array(z.number()) }) };
const headsOf = memoizeFor<TextEncoder, Map<number, EncoderHead>>(() => new Map());

export function shippedRouteExamples(base: BaseModel, simpleMaxHops: number): RouteExample[] {
  return base.routeExamples.map(({ question, hops }) => ({ question, complex: hops > simpleMaxHops, weight: 1 }));
}

/** The file only saves time, so one that cannot be read or written is done without. */
async function readOrTrain(encoder: TextEncoder, context: PipelineContext): Promise<EncoderHead> {
  const examples = shippedRouteExamples(modelsOf(context).base, context.settings.simpleMaxHops);
  const cache = context.neural.headCache;
  if (!cache) return trainEncoderHead(encoder, examples);
  const file = new VersionedFile(cache.path, storedHead);
  const trainedFor = `${cache.model} ${hashText(JSON.stringify(examples))}`;
  const stored = await file.read().catch(() => null);
  if (stored?.trainedFor === trainedFor) return stored.head;
  const head = await trainEncoderHead(encoder, examples);
  await file.write({ trainedFor, head }).catch(() => {});
  return head;
}

/** An encoder's head before any graph has trained one. Making it takes seconds, so it is kept. */
export async function firstHead(encoder: TextEncoder, context: PipelineContext): Promise<EncoderHead> {
  const heads = headsOf(encoder);
  const { simpleMaxHops } = context.settings;
  if (!heads.has(simpleMaxHops)) heads.set(simpleMaxHops, await readOrTrain(encoder, context));
  return heads.get(simpleMaxHops)!;
}
