import type { RouteName } from '../../api/common.js';
import type { PaperSettings } from '../../api/pipelineSettings.js';
import type { Graph } from '../../graph/Graph.js';
import type { Cancellation } from '../../graph/GraphSource.js';
import type { TextRanker } from '../../inference/NeuralModels.js';
import type { Tracer } from '../Tracer.js';

/** What every stage of one question shares. */
export interface Retrieval {
  question: string;
  topicIds: string[];
  route: RouteName;
  /** The paper's k. */
  hops: number;
  settings: PaperSettings;
  /** Serves as both the ERM and the PRM. */
  ranker: TextRanker;
  tracer: Tracer;
  cancellation: Cancellation;
}

export function topicsIn(graph: Graph, { topicIds }: Retrieval): number[] {
  return [...new Set(topicIds.map((id) => graph.find(id)))].filter((node) => node >= 0);
}

/** A bound in words, for the trace. */
export function limitOf(amount: number, unit: string): string {
  return `the limit of ${amount.toLocaleString('en')} ${unit}`;
}
