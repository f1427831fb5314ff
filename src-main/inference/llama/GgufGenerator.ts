import { type ModelOptions, ModelProcess } from '../ModelProcess.js';
import type { Generation, GenerationOptions, GenerationRequest, Prompt, TextGenerator } from '../TextGenerator.js';
import type { LlamaMethods } from './llamaProcess.entry.js';

export const llamaEntry = 'inference/llama/llamaProcess';

/** A GGUF model in its own process. */
export class GgufGenerator extends ModelProcess<LlamaMethods> implements TextGenerator {
  readonly name: string;
  readonly sentTo = null;
  readonly obeysGrammar = true;

  constructor(options: ModelOptions) {
    super(llamaEntry, options);
    this.name = options.name;
  }

  measure(prompt: Prompt, signal?: AbortSignal): Promise<{ promptTokens: number; contextTokens: number }> {
    return this.use((child) => child.call('measure', prompt, { signal }), signal);
  }

  generate(request: GenerationRequest, { signal, onText }: GenerationOptions = {}): Promise<Generation> {
    return this.use((child) => child.call('generate', request, { signal, onEvent: onText }), signal);
  }
}
