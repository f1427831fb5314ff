import type { RouteChoice, RouteName } from '../api/common.js';
import type { TextEncoder } from '../inference/NeuralModels.js';
import type { BaseModel } from '../learning/BaseModel.js';
import { applyHead, type EncoderHead, trainEncoderHead } from '../learning/encoderHead.js';
import { describeRoute, type RouteExample } from '../learning/hopClassifier.js';
import { sigmoid } from '../learning/logistic.js';
import { modelsOf } from './Models.js';
import type { PipelineContext } from './PipelineContext.js';

export interface Routing {
  route: RouteName;
  /** The chance that the question is complex. */
  complexity: number;
  method: string;
}

const sure = 0.999;
const firstHeads = new Map<string, EncoderHead>();

export function shippedRouteExamples(base: BaseModel, simpleMaxHops: number): RouteExample[] {
  return base.routeExamples.map(({ question, hops }) => ({ question, complex: hops > simpleMaxHops, weight: 1 }));
}

async function headFor(encoder: TextEncoder, size: number, context: PipelineContext): Promise<EncoderHead> {
  const adapted = context.adapted?.encoderHeads[encoder.name];
  if (adapted?.length === size + 1) return adapted;
  const { simpleMaxHops } = context.settings;
  const key = `${simpleMaxHops} ${size} ${encoder.name}`;
  if (!firstHeads.has(key)) {
    firstHeads.set(key, await trainEncoderHead(encoder, shippedRouteExamples(modelsOf(context).base, simpleMaxHops)));
  }
  return firstHeads.get(key)!;
}

async function classify(question: string, context: PipelineContext): Promise<[complexity: number, method: string]> {
  const { classifier, classifierEncoder: encoder } = context.neural;
  if (classifier) return [await classifier.complexity(question), classifier.name];
  const builtIn = modelsOf(context).classifier.score(describeRoute(question, context.settings.simpleMaxHops));
  if (!encoder) return [sigmoid(builtIn), 'built-in classifier'];
  const vector = (await encoder.embed([question.toLowerCase()], 'query'))[0]!;
  // A head has seen far fewer questions than the built-in classifier, so the two vote.
  const encoded = applyHead(await headFor(encoder, vector.length, context), vector);
  return [sigmoid((builtIn + encoded) / 2), encoder.name];
}

/** The paper's reasoning-aware module: simple or complex, from the question alone. */
export async function routeQuestion(question: string, choice: RouteChoice, context: PipelineContext): Promise<Routing> {
  if (choice !== 'auto') return { route: choice, complexity: choice === 'complex' ? sure : 1 - sure, method: 'given' };
  const [complexity, method] = await classify(question, context);
  return { route: complexity > 0.5 ? 'complex' : 'simple', complexity, method };
}
