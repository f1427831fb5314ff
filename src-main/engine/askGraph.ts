import type { GraphAnswer } from '../api/answer.js';
import type { TextGenerator } from '../inference/TextGenerator.js';
import { generateReply, hasPathsToRead } from '../pipeline/generation/generateReply.js';
import type { PipelineRequest } from '../pipeline/PipelineContext.js';
import { needsPlanner, Planner, type PlannerJobs } from '../pipeline/planner/Planner.js';
import type { GraphWorker } from './GraphWorker.js';
import type { JobSetup } from './worker/GraphJobs.js';

export interface Asking {
  run: GraphWorker['run'];
  setup: JobSetup & { scored?: boolean };
  generator: TextGenerator | null;
  signal: AbortSignal;
  /** Gets the graph's own answer, if a model is about to be asked. */
  onRetrieved?: (answer: GraphAnswer) => void;
  onText?: (text: string) => void;
}

/** Answers in a worker and then, if there is a generator and it has a part to play, makes its one call. */
export async function askGraph(request: PipelineRequest, asking: Asking): Promise<GraphAnswer> {
  const { run, setup, generator, signal, onRetrieved, onText } = asking;
  const { settings } = setup;
  const own = await run('answer', { ...setup, request }, { signal });
  const byPaths = request.preset === 'paper';
  if (!generator || !(byPaths ? hasPathsToRead(own) : needsPlanner(own, settings.generation))) return own;
  onRetrieved?.(own);
  if (byPaths) return generateReply(own, generator, settings, { signal, onText });

  // What the user has taught is about their graph, and would only mislead on another.
  const setupFor = ({ triples }: Pick<JobSetup, 'triples'>): JobSetup =>
    triples ? { ...setup, builtIn: true } : setup;
  const jobs: PlannerJobs = {
    brief: (input) => run('brief', { ...setupFor(input), ...input }, { signal }),
    proposal: (input) => run('proposal', { ...setupFor(input), ...input }, { signal }),
  };
  return new Planner(generator, jobs, settings, { signal, onText }).improve(own, request);
}
