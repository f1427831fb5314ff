import type { GraphAnswer } from '../api/answer.js';
import type { PipelineSettings } from '../api/pipelineSettings.js';
import type { TextGenerator } from '../inference/TextGenerator.js';
import { generateReply } from '../pipeline/generation/generateReply.js';
import { settingsForGeneration } from '../pipeline/generation/settingsForGeneration.js';
import { trimRivals } from '../pipeline/generation/trimRivals.js';

export interface AskPlan {
  settings: PipelineSettings;
  generator: TextGenerator | null;
  signal: AbortSignal;
  /** Gets the graph's own answer before a model starts writing. */
  onRetrieved?: (answer: GraphAnswer) => void;
  onText?: (text: string) => void;
}

/** Retrieves in a worker and then, if there is a generator, has it write the reply. */
export async function askGraph(
  retrieve: (settings: PipelineSettings) => Promise<GraphAnswer>,
  { settings, generator, signal, onRetrieved, onText }: AskPlan,
): Promise<GraphAnswer> {
  if (!generator) return retrieve(settings);
  const retrieved = await retrieve(settingsForGeneration(settings));
  onRetrieved?.(trimRivals(retrieved, settings.default.rivalAnswers));
  return generateReply(retrieved, generator, settings, { signal, onText });
}
