import type { PresetName, RouteChoice } from '../api/common.js';
import type { Label } from '../api/learning.js';
import type { PipelineSettings } from '../api/pipelineSettings.js';
import type { Plan } from '../api/plan.js';
import type { Cancellation, GraphSource } from '../graph/GraphSource.js';
import type { NeuralModels } from '../inference/NeuralModels.js';
import type { AdaptedModel } from '../learning/AdaptedModel.js';
import type { BaseModel } from '../learning/BaseModel.js';

export interface PipelineContext {
  /** Keep one object for each open graph: what is derived from its schema is cached against it. */
  source: GraphSource;
  settings: PipelineSettings;
  /** What training on this graph's labels gave; null for the built-in model. Cached against the object too. */
  adapted: AdaptedModel | null;
  /** The graph's labels, oldest first, so that a correction counts before any training. Replace the array when they change. */
  labels: readonly Label[];
  /** Stands in for the built-in models, as when one data set is left out of their training. */
  base?: BaseModel;
  neural: NeuralModels;
  cancellation: Cancellation;
}

export interface PipelineRequest {
  question: string;
  preset: PresetName;
  route: RouteChoice;
  /** Ids or names that stand in for linking. */
  entities?: string[];
  /** The question that this one follows, and how it was read. */
  previous?: { question: string; plan: Plan };
}
