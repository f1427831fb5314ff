import type { NeuralTask } from '../../inference/neuralModelsOf.js';
import type { StoredGraph } from '../../store/StoredGraph.js';
import type { OpenGraph } from '../../store/openGraph.js';

/** How a worker reaches a graph. A snapshot lies in shared memory, so any number of workers hold one copy. */
export type GraphHandle =
  | { type: 'local'; userFolder: string; shared: OpenGraph['shared'] }
  | ({ type: 'remote' } & Pick<StoredGraph, 'userFolder' | 'switches'> & NonNullable<StoredGraph['remote']>)
  /** For questions that bring their own graph. */
  | { type: 'none' };

/** What stays outside the worker, because a thread that is stopped inside native code takes the process with it. */
export interface WorkerHost {
  queryEdges: OpenGraph['queryEdges'];
  queryRows: OpenGraph['queryRows'];
  runNeural(task: NeuralTask): Promise<Float32Array[]>;
}
