import { AskSession } from '../ask/AskSession.svelte.js';
import { EvaluationSession } from '../evaluate/EvaluationSession.svelte.js';
import { ExploreSession } from '../explore/ExploreSession.svelte.js';
import { library } from '../graphs/library.svelte.js';
import { TrainingSession } from '../learn/TrainingSession.svelte.js';

/** What the user is doing with one graph. It outlives the views, so work goes on while another is shown. */
export interface Workspace {
  ask: AskSession;
  explore: ExploreSession;
  training: TrainingSession;
  evaluation: EvaluationSession;
}

const opened: Record<string, Workspace> = {};

/** A graph that was imported again starts afresh. */
export function currentWorkspace(): Workspace | null {
  const graph = library.current;
  if (!graph || graph.problem) return null;
  return (opened[`${graph.createdAt} ${graph.updatedAt} ${graph.name}`] ??= {
    ask: new AskSession(graph.name),
    explore: new ExploreSession(graph.name),
    training: new TrainingSession(graph.name),
    evaluation: new EvaluationSession(graph.name),
  });
}
