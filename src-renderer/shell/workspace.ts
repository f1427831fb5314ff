import type { GraphSummary } from '../api.js';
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

function keyOf({ name, createdAt, updatedAt }: GraphSummary): string {
  return `${createdAt} ${updatedAt} ${name}`;
}

/** A graph that was imported again starts afresh. */
export function currentWorkspace(): Workspace | null {
  const graph = library.current;
  if (!graph || graph.problem) return null;
  const live = library.graphs.map(keyOf);
  for (const key of Object.keys(opened)) if (!live.includes(key)) delete opened[key];
  return (opened[keyOf(graph)] ??= {
    ask: new AskSession(graph.name),
    explore: new ExploreSession(graph.name),
    training: new TrainingSession(graph.name),
    evaluation: new EvaluationSession(graph.name),
  });
}
