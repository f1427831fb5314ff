import { availableParallelism } from 'node:os';
import type { ChatHistoryItem, Llama, LlamaChat } from 'node-llama-cpp';
import { deviceNames } from '../devices.js';
import { firstLine } from '../firstLine.js';
import {
  type Generation,
  type GenerationOptions,
  type GenerationRequest,
  type Prompt,
  trialRequest,
  turnsOf,
} from '../TextGenerator.js';
import { inspectGguf } from './inspectGguf.js';
import { importLlamaCpp, type LlamaGpu, openLlama } from './openLlama.js';

// A reply under a grammar has no room for thinking aloud.
const withoutReasoning = {
  qwen: { thoughts: 'discourage' },
  gemma4: { reasoning: false },
  seed: { thinkingBudget: 0 },
  jinjaTemplate: { reasoning: false },
} as const;

export function chatHistoryOf(prompt: Prompt): ChatHistoryItem[] {
  const history = turnsOf(prompt).map(({ role, content }): ChatHistoryItem =>
    role === 'assistant' ? { type: 'model', response: [content] } : { type: role, text: content },
  );
  return [...history, { type: 'model', response: [] }];
}

/** A GGUF model, loaded in this process until it ends. Calls take turns, and reuse the start that their prompts share. */
export class LlamaRunner {
  private constructor(
    private readonly llama: Llama,
    private readonly chat: LlamaChat,
    private readonly device: string,
  ) {}

  /** Some drivers load a model and then die while generating, so this generates too. */
  static async load(path: string, device: LlamaGpu | 'cpu', threads?: number): Promise<LlamaRunner> {
    const { LlamaChat, resolveChatWrapper } = await importLlamaCpp();
    const errors: string[] = [];
    const llama = await openLlama(device, (message) => errors.length < 10 && errors.push(message));
    // The library's default is at least four threads, which stall each other on fewer cores.
    llama.maxThreads = threads ?? Math.min(llama.cpuMathCores, availableParallelism());
    const { contextTokens } = await inspectGguf(path, llama);
    const model = await llama
      .loadModel({ modelPath: path, gpuLayers: { fitContext: { contextSize: contextTokens } } })
      .catch((error: unknown) => {
        throw new Error(`llama.cpp refused ${path}: ${firstLine(errors[0] ?? error)}`);
      });
    if (device !== 'cpu' && model.gpuLayers === 0) throw new Error('No layer of the model fits in its free memory');
    const context = await model.createContext({
      contextSize: { min: Math.min(1024, contextTokens), max: contextTokens },
    });
    const chatWrapper = resolveChatWrapper(model, { customWrapperSettings: withoutReasoning, warningLogs: false });
    const runner = new LlamaRunner(
      llama,
      new LlamaChat({ contextSequence: context.getSequence(), chatWrapper }),
      deviceNames[device],
    );
    await runner.generate(trialRequest);
    return runner;
  }

  measure(prompt: Prompt): { promptTokens: number; contextTokens: number } {
    const { chatWrapper, model, context } = this.chat;
    const { contextText } = chatWrapper.generateContextState({ chatHistory: chatHistoryOf(prompt) });
    return { promptTokens: contextText.tokenize(model.tokenizer).length, contextTokens: context.contextSize };
  }

  async generate(request: GenerationRequest, { signal, onText }: GenerationOptions = {}): Promise<Generation> {
    const { prompt, temperature, maxTokens } = request;
    let text = '';
    let replyTokens = 0;
    const { metadata } = await this.chat.generateResponse(chatHistoryOf(prompt), {
      grammar: await this.llama.createGrammar({ grammar: request.grammar }),
      temperature,
      maxTokens,
      signal,
      seed: 0,
      // A reply is meant to repeat the evidence.
      repeatPenalty: false,
      // The prompt was fitted to the context; the default would drop a tenth of it to keep room.
      contextShift: { size: 1 },
      // Some templates open a thought whatever they are told, and the reply then arrives inside it.
      onResponseChunk(chunk) {
        text += chunk.text;
        replyTokens += chunk.tokens.length;
        onText?.(chunk.text);
      },
    });
    const cut = metadata.stopReason === 'maxTokens';
    return { text, cut, device: this.device, promptTokens: this.measure(prompt).promptTokens, replyTokens };
  }
}
