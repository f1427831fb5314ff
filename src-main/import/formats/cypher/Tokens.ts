import { unescapeText } from '../../../text/meaning/literals.js';
import { excerpt } from '../../ImportLog.js';

/** A statement cannot be run. `offset` is the place in its text, where one is known. */
export class ScriptFault extends Error {
  constructor(
    reason: string,
    readonly offset = 0,
  ) {
    super(reason);
  }
}

const kinds = ['word', 'number', 'string', 'quotedName', 'symbol'] as const;
const token =
  /\s*(?:([\p{L}_][\p{L}\p{M}\p{N}_]*)|(0x[\da-fA-F]+|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)|('[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")|((?:`[^`]*`)+)|(\+=|<>|!=|<=|>=|=>|\S))/uy;

/** A cursor over one statement. It makes no list of tokens, as a whole graph is often a single statement. */
export class Tokens {
  kind: (typeof kinds)[number] | 'end' = 'end';
  /** A word in capitals, or a symbol. Empty for anything else, so that no string passes for a keyword. */
  key = '';
  start = 0;
  private written = '';
  private end = 0;

  constructor(readonly source: string) {
    this.next();
  }

  /** Gives the token that it leaves, with its quotation marks and escapes undone. */
  next(): string {
    const { kind, written } = this;
    token.lastIndex = this.end;
    const found = token.exec(this.source);
    this.kind = found ? kinds.find((_, at) => found[at + 1] !== undefined)! : 'end';
    this.written = found?.[0].trimStart() ?? '';
    this.end = found ? token.lastIndex : this.end;
    this.start = this.end - this.written.length;
    this.key = this.kind === 'word' || this.kind === 'symbol' ? this.written.toUpperCase() : '';
    if (kind === 'string') return unescapeText(written.slice(1, -1));
    return kind === 'quotedName' ? written.slice(1, -1).replaceAll('``', '`') : written;
  }

  /** Whether the text from this token on matches a sticky pattern. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    return pattern.test(this.source);
  }

  take(key: string): boolean {
    if (this.key !== key) return false;
    this.next();
    return true;
  }

  expect(key: string): void {
    if (!this.take(key)) throw this.unexpected(`"${key}"`);
  }

  get atName(): boolean {
    return this.kind === 'word' || this.kind === 'quotedName';
  }

  name(): string {
    if (!this.atName) throw this.unexpected('a name');
    return this.next();
  }

  /** One item or more, with commas between them. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  /** Any number of items up to a closing bracket. A comma may follow the last. */
  listUntil<Item>(closing: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closing)) {
      items.push(read());
      if (!this.take(',') && this.key !== closing) throw this.unexpected(`"," or "${closing}"`);
    }
    return items;
  }

  unexpected(wanted: string): ScriptFault {
    if (this.kind === 'end') return this.fault(`the statement is cut off where ${wanted} should follow`);
    if (/^['"`]$/.test(this.key)) return this.fault('a quotation mark is never closed');
    return this.fault(`expected ${wanted} but found ${excerpt(this.source.slice(this.start, this.start + 41).trim())}`);
  }

  fault(reason: string): ScriptFault {
    return new ScriptFault(reason, this.start);
  }
}
