import { Tokenizer } from '@huggingface/tokenizers';
import type { OnnxConfig } from './readOnnxConfig.js';

export interface TokenRow {
  ids: number[];
  /** 0 for the first text of a pair and 1 for the second, in models that tell them apart. */
  types: number[];
}

// No token is this long, so the rest of a huge literal need not be read.
const charactersPerToken = 32;

/** A model's own tokenizer, with the truncation that the library leaves to its caller. */
export class TextTokenizer {
  private readonly tokenizer: Tokenizer;

  constructor(
    config: Pick<OnnxConfig, 'tokenizer' | 'tokenizerConfig'>,
    private readonly maxTokens: number,
  ) {
    this.tokenizer = new Tokenizer(config.tokenizer, config.tokenizerConfig);
  }

  /** Cuts the longer text first, and never the special tokens. */
  encode(text: string, pair?: string): TokenRow {
    const first = this.tokensOf(text);
    const second = pair === undefined ? null : this.tokensOf(pair);
    const room = Math.max(0, this.maxTokens - this.frame([], second && []).tokens.length);
    while (first.length + (second?.length ?? 0) > room)
      (second && second.length >= first.length ? second : first).pop();
    const { tokens, token_type_ids: types } = this.frame(first, second);
    return {
      ids: tokens.map((token) => this.tokenizer.token_to_id(token) ?? this.tokenizer.model?.unk_token_id ?? 0),
      types: types ?? tokens.map(() => 0),
    };
  }

  private tokensOf(text: string): string[] {
    const head = text.slice(0, this.maxTokens * charactersPerToken);
    return this.tokenizer.tokenize(head).slice(0, this.maxTokens);
  }

  private frame(first: string[], second: string[] | null): { tokens: string[]; token_type_ids?: number[] } {
    return (
      this.tokenizer.post_processor?.post_process(first, second, true) ?? { tokens: [...first, ...(second ?? [])] }
    );
  }
}
