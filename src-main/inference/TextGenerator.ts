export interface Prompt {
  system: string;
  user: string;
}

export interface GenerationRequest {
  prompt: Prompt;
  /** GBNF. A generator that is not `constrained` ignores it. */
  grammar: string;
  temperature: number;
  maxTokens: number;
}

export interface Generation {
  text: string;
  device: string;
  promptTokens: number | null;
  replyTokens: number | null;
}

export interface GenerationOptions {
  signal?: AbortSignal;
  onText?: (text: string) => void;
}

/** A language model, here or on a server. It fails with a `model` or `remote` error that the user can act on. */
export interface TextGenerator {
  readonly name: string;
  /** The server that sees each prompt; null for a local model. */
  readonly sentTo: string | null;
  /** Whether its output is sure to follow the grammar. */
  readonly constrained: boolean;
  /** The size of a prompt in the model's template, and of its context. Generates nothing. */
  measure(prompt: Prompt, signal?: AbortSignal): Promise<{ promptTokens: number; contextTokens: number }>;
  generate(request: GenerationRequest, options?: GenerationOptions): Promise<Generation>;
}
