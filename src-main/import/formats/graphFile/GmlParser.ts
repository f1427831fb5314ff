import { decodeHTMLStrict } from 'entities';
import { excerpt } from '../../ImportLog.js';
import { limits, nestedTooDeep, recordTooLong } from '../../limits.js';
import type { Reading } from '../../Reading.js';

export type GmlList = [key: string, value: string | GmlList][];

export interface GmlListener {
  /** A graph starts. */
  graph(): void;
  /** One of a graph's own keys, such as `node` or `directed`, once its value is whole. */
  member(key: string, value: string | GmlList, line: number): void;
}

// A string may run over lines, and so past the block. Some writers escape a quotation mark, which GML does not.
const token = /\s+|#.*|[[\]]|"(?:[^"]*\\"(?![ \t]*(?:[\]\r\n]|$)))*[^"]*"?|[^\s[\]"]+/y;
const noNumber = /^[-+]?(inf(inity)?|nan)$/i;
const element = /^(node|edge)$/;

/** Reads GML from blocks of whole lines, and holds only one node or edge at a time. */
export class GmlParser {
  private readonly open: { key: string; list: GmlList; line: number }[] = [];
  private key: string | null = null;
  private held = '';
  private memberLength = 0;
  private line = 1;

  constructor(
    private readonly reading: Pick<Reading, 'line' | 'skip'>,
    private readonly listener: GmlListener,
  ) {}

  write(block: string): void {
    const text = this.held + block;
    this.held = '';
    for (let at = 0; at < text.length;) {
      token.lastIndex = at;
      const found = token.exec(text)![0];
      at += found.length;
      if (this.memberLength + found.length > limits.recordBytes) throw recordTooLong();
      if (found.startsWith('"') && (found.length === 1 || !found.endsWith('"'))) return void (this.held = found);
      this.memberLength = this.open.length > 1 ? this.memberLength + found.length : 0;
      if (!/^[\s#]/.test(found)) this.take(found);
      for (let end = found.indexOf('\n'); end >= 0; end = found.indexOf('\n', end + 1)) this.line++;
      this.reading.line = this.line;
    }
  }

  end(): void {
    if (this.held !== '') this.reading.skip(this.line, 'a quotation mark is never closed');
    else if (this.open.length > 0) this.reading.skip(this.line, 'the file is cut off before its closing bracket');
  }

  private take(found: string): void {
    const { key, line, open } = this;
    this.key = null;
    if (found === '[') {
      // A lost bracket would otherwise put all later nodes and edges inside this one.
      if (open.length === 2 && element.test(key ?? '') && element.test(open[1]!.key)) {
        this.reading.skip(open[1]!.line, `the ${open[1]!.key} has no closing bracket`);
        open.length = 1;
      }
      if (open.push({ key: key ?? '', list: [], line }) > limits.nesting) throw nestedTooDeep();
      if (open.length === 1 && key === 'graph') this.listener.graph();
    } else if (found === ']') {
      if (key !== null) this.reading.skip(line, `${excerpt(key)} has no value`);
      const closed = open.pop();
      if (closed) this.add(closed.key, closed.list, closed.line);
      if (!closed || (open.length === 0 && element.test(closed.key)))
        this.reading.skip(closed?.line ?? line, 'this stands outside the graph. Check the brackets before it');
    } else if (key === null) {
      if (found.startsWith('"') || /^[-+\d.]/.test(found))
        this.reading.skip(line, `the value ${excerpt(found)} has no key`);
      else this.key = found;
    } else if (found.startsWith('"')) {
      this.add(key, decodeHTMLStrict(found.slice(1, -1).replaceAll('\\"', '"')), line);
    } else {
      this.add(key, noNumber.test(found) ? '' : found, line);
    }
  }

  private add(key: string, value: string | GmlList, line: number): void {
    if (this.open.length > 1) this.open.at(-1)!.list.push([key, value]);
    else if (this.open[0]?.key === 'graph') this.listener.member(key, value, line);
  }
}
