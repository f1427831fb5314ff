export interface Prompt {
  system: string;
  /** An exchange that shows the form of a reply. */
  example?: { user: string; reply: string };
  user: string;
}

export interface Turn {
  role: 'system' | 'user' | 'assistant';
  content: string;
}

export function turnsOf({ system, example, user }: Prompt): Turn[] {
  const turns: Turn[] = [{ role: 'system', content: system }];
  if (example) turns.push({ role: 'user', content: example.user }, { role: 'assistant', content: example.reply });
  return [...turns, { role: 'user', content: user }];
}

/** The smallest request that shows whether a model answers at all. */
export const trialRequest: GenerationRequest = {
  prompt: { system: 'Reply yes or no.', user: 'Ready?' },
  grammar: 'root ::= "Yes" | "No"',
  temperature: 0,
  maxTokens: 16,
};

export interface GenerationRequest {
  prompt: Prompt;
  /** GBNF. A server ignores it, so every reply is checked afterwards too. */
  grammar: string;
  temperature: number;
  maxTokens: number;
}

export interface Generation {
  /** Without the model's thinking. */
  text: string;
  /** Set when `maxTokens` ended the reply before the model did. */
  cut?: boolean;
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
  /** Set where the grammar binds the model, so that a valid reply is no sign of a good one. */
  readonly obeysGrammar?: boolean;
  /** The size of a prompt in the model's template, and of its context. Generates nothing. */
  measure(prompt: Prompt, signal?: AbortSignal): Promise<{ promptTokens: number; contextTokens: number }>;
  generate(request: GenerationRequest, options?: GenerationOptions): Promise<Generation>;
}
