import { Refusal } from './Refusal.js';

export interface Token {
  at: number;
  /** A `word` may be a keyword; a `name` was in backticks. */
  kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'end';
  /** With quotes and escapes undone. */
  text: string;
}

const blank = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)/y;
const tiesComment = /^\/\*\s*with ties\s*\*\/$/i;
const shapes = [
  ['word', /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy],
  ['number', /(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?/iy],
  ['name', /(?:`[^`]*`)+/y],
  ['string', /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y],
  ['symbol', /<>|!=|<=|>=|=~|\.\.|[-+*/%^=<>()[\]{}.,:;|&!$]/y],
] as const;
const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', "'": "'", '"': '"', '\\': '\\' };

function unquote(kind: Token['kind'], text: string): string {
  const character = (code: string): string => String.fromCharCode(parseInt(code, 16));
  const inside = text.slice(1, -1);
  if (kind === 'name')
    return inside.replace(/``|\\u([\da-f]{4})/gi, (_, code?: string) => (code ? character(code) : '`'));
  if (kind !== 'string') return text === '!=' ? '<>' : text;
  return inside.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (whole, code?: string, plain?: string) =>
    code ? character(code) : (escapes[plain!] ?? whole),
  );
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const match = (shape: RegExp, at: number): string | undefined =>
    Object.assign(shape, { lastIndex: at }).exec(text)?.[0];
  for (let at = 0; at < text.length;) {
    const skipped = match(blank, at);
    if (skipped) {
      if (tiesComment.test(skipped) && tokens.at(-2)?.text.toLowerCase() === 'limit')
        tokens.push({ at, kind: 'word', text: 'with' }, { at, kind: 'word', text: 'ties' });
      at += skipped.length;
      continue;
    }
    if (text.startsWith('/*', at)) throw new Refusal(at, 'this comment is never closed.');
    const found = shapes.find(([, shape]) => match(shape, at));
    if (!found) {
      const character = String.fromCodePoint(text.codePointAt(at)!);
      if ('\'"`'.includes(character)) throw new Refusal(at, `this ${character} is never closed.`);
      throw new Refusal(at, `${character} has no meaning here. Put text between straight quotes, as in 'Paris'.`);
    }
    const written = match(found[1], at)!;
    tokens.push({ at, kind: found[0], text: unquote(found[0], written) });
    at += written.length;
  }
  return [...tokens, { at: text.trimEnd().length, kind: 'end', text: '' }];
}

/** A place in a text's tokens. Keywords and symbols are asked for in lower case. */
export class Tokens {
  private readonly tokens: Token[];
  private place = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.place + ahead, this.tokens.length - 1)]!;
  }

  next(): Token {
    const token = this.peek();
    this.place++;
    return token;
  }

  is(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return (token.kind === 'word' || token.kind === 'symbol') && token.text.toLowerCase() === text;
  }

  isName(ahead = 0): boolean {
    return this.peek(ahead).kind === 'word' || this.peek(ahead).kind === 'name';
  }

  /** Moves past these, if all come next. */
  take(...texts: string[]): boolean {
    if (!texts.every((text, ahead) => this.is(text, ahead))) return false;
    this.place += texts.length;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(/\w/.test(text) ? text.toUpperCase() : `"${text}"`);
  }

  unexpected(wanted: string): Refusal {
    const { at, kind, text } = this.peek();
    return new Refusal(at, `expected ${wanted} but found ${kind === 'end' ? 'the end' : `"${text.slice(0, 40)}"`}.`);
  }

  /** The words that a dot follows: the variables whose properties are read. */
  wordsBeforeDots(): Set<string> {
    return new Set(this.tokens.flatMap((token, index) => (this.tokens[index + 1]?.text === '.' ? token.text : [])));
  }
}
