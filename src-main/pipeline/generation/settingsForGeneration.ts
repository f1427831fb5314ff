import type { PipelineSettings } from '../../api/pipelineSettings.js';

/** A model may choose any chain, so each must come with its complete answers. `trimRivals` undoes this. */
export function settingsForGeneration(settings: PipelineSettings): PipelineSettings {
  const { maxAnswers, rivalAnswers } = settings.default;
  return { ...settings, default: { ...settings.default, rivalAnswers: Math.max(maxAnswers, rivalAnswers) } };
}
