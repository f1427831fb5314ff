import { type GenerationRequest, turnsOf } from '../TextGenerator.js';

/** What a refusal says of each thing that some server does not take. */
const complaints = {
  max_tokens: /max_tokens.*max_completion_tokens' instead/s,
  temperature: /temperature/,
  stream_options: /stream_options/,
  system: /system role|role.*system/i,
  // A model that must think at least a little lists the efforts that it takes.
  noEffort: /^(?=.*(effort|think|\bnone\b))(?=.*\blow\b)/is,
  reasoning_effort: /reasoning.effort/i,
  chat_template_kwargs: /chat.template/i,
};
type Feature = keyof typeof complaints;

const thinkingSwitches: Feature[] = ['reasoning_effort', 'chat_template_kwargs'];

/** The form of request that one server takes. Servers differ, so it is learnt from what this one refuses. */
export class ChatDialect {
  constructor(private readonly refused: readonly Feature[] = []) {}

  bodyOf(model: string, { prompt, temperature, maxTokens }: GenerationRequest): object {
    const takes = (feature: Feature): boolean => !this.refused.includes(feature);
    const messages = turnsOf(prompt);
    if (!takes('system'))
      messages.splice(0, 2, { role: 'user', content: `${prompt.system}\n\n${messages[1]!.content}` });
    return {
      model,
      messages,
      stream: true,
      [takes('max_tokens') ? 'max_tokens' : 'max_completion_tokens']: maxTokens,
      ...(takes('temperature') && { temperature }),
      ...(takes('stream_options') && { stream_options: { include_usage: true } }),
      // Ollama and OpenAI switch thinking off by the first; vLLM, SGLang and llama.cpp by the second.
      ...(takes('reasoning_effort') && { reasoning_effort: takes('noEffort') ? 'none' : 'low' }),
      ...(takes('chat_template_kwargs') && { chat_template_kwargs: { enable_thinking: false, thinking: false } }),
    };
  }

  /** The form to try after a refusal in these words; null when there is nothing left to leave out. */
  after(words: string): ChatDialect | null {
    const inUse = (Object.keys(complaints) as Feature[]).filter((feature) => !this.refused.includes(feature));
    const named = inUse.find((feature) => complaints[feature].test(words));
    // A strict server may not say what it dislikes, and the switches are the least standard part.
    const suspects = named ? [named] : thinkingSwitches.filter((feature) => inUse.includes(feature));
    return suspects.length > 0 ? new ChatDialect([...this.refused, ...suspects]) : null;
  }
}
