import type { RouteChoice, RouteName } from '../api/common.js';
import type { ChainSettings } from '../api/pipelineSettings.js';
import type { TextEncoder } from '../inference/NeuralModels.js';
import { applyHead, type EncoderHead } from '../learning/encoderHead.js';
import { describeRoute, hopThresholds, routeFeatures } from '../learning/hopClassifier.js';
import { logitOf, sigmoid } from '../learning/logistic.js';
import { sureEnough } from './account/judge.js';
import { firstHead } from './firstHead.js';
import type { Linked } from './link/linkQuestion.js';
import { modelsOf } from './Models.js';
import type { PipelineContext } from './PipelineContext.js';
import type { Tracer } from './Tracer.js';

export interface Routing {
  route: RouteName;
  /** The chance that the question is complex. */
  complexity: number;
  /** The log-odds that it needs more than one, two and three hops. */
  deeperThan: number[];
  method: string;
}

const sure = 9;

async function headFor(encoder: TextEncoder, size: number, context: PipelineContext): Promise<EncoderHead> {
  const adapted = context.adapted?.encoderHeads[encoder.name];
  return adapted?.length === size + 1 ? adapted : firstHead(encoder, context);
}

async function classify(
  question: string,
  builtIn: number,
  context: PipelineContext,
): Promise<[logit: number, method: string]> {
  const { classifier, classifierEncoder: encoder } = context.neural;
  if (classifier) return [logitOf(await classifier.complexity(question)), classifier.name];
  if (!encoder) return [builtIn, 'built-in classifier'];
  const vector = (await encoder.embed([question.toLowerCase()], 'query'))[0]!;
  // A head has seen far fewer questions than the built-in classifier, so the two vote.
  return [(builtIn + applyHead(await headFor(encoder, vector.length, context), vector)) / 2, encoder.name];
}

/** The paper's reasoning-aware module: simple or complex, from the question alone. */
export async function routeQuestion(
  question: string,
  choice: RouteChoice,
  context: PipelineContext,
  tracer?: Tracer,
): Promise<Routing> {
  const at = context.settings.simpleMaxHops - 1;
  const features = routeFeatures(question);
  const deeperThan = hopThresholds.map((hops) => modelsOf(context).classifier.score(describeRoute(features, hops)));
  const [logit, method] =
    choice === 'auto'
      ? await classify(question, deeperThan[at]!, context)
      : [choice === 'complex' ? sure : -sure, 'given'];
  deeperThan[at] = logit;
  tracer?.record({ stage: 'route', method, input: 1, output: 1, unit: 'questions' });
  return { route: logit > 0 ? 'complex' : 'simple', complexity: sigmoid(logit), deeperThan, method };
}

export interface Search {
  beam: number;
  /** From this confidence on, a wider one is not worth its time. */
  enough: number;
}

/**
 * The searches to try, cheapest first. A complex question has more ways to go wrong early, so more drafts are kept.
 * A narrow search is tried only on a plain chain from one name: elsewhere it loses the rivals that would show its doubt.
 */
export function searchesFor({ route }: Routing, { question, things }: Linked, { beamWidth }: ChainSettings): Search[] {
  const isChain =
    question.cues.length + question.quantities.length === 0 && things.filter(({ chance }) => chance > 0.5).length === 1;
  return [
    ...(isChain ? [{ beam: Math.ceil(beamWidth / 3), enough: 0.9 }] : []),
    { beam: route === 'complex' ? Math.ceil(beamWidth * 1.5) : beamWidth, enough: sureEnough },
    { beam: beamWidth * 4, enough: Infinity },
  ];
}
