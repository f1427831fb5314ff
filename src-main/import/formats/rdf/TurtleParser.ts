import { EventEmitter } from 'node:events';
import type * as RDF from '@rdfjs/types';
import { Parser } from 'n3';
import { FragError } from '../../../api/FragError.js';
import { limits, recordTooLong } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import { QuadWriter } from './QuadWriter.js';

type ParseError = Error & { context?: { line?: number } };

const statementEnd = /(\.|^\s*\})\s*(#[^"]*)?$/;
const baseDirective = /^[ \t]*@?base[ \t]*<[^<>\s]*>/gim;

/** Turtle and TriG. N3's parser stops at its first error, so a new one takes over after the bad statement. */
export class TurtleParser {
  private readonly writer: QuadWriter;
  private readonly prefixes = new Map<string, string>();
  private base = '';
  private input = new EventEmitter();
  private failure: ParseError | null = null;
  private inGraph = false;
  private seekingStatementEnd = false;
  /** The file's line that the current parser counts as its first. */
  private firstLine = 1;
  private nextLine = 1;
  private bytesSinceStatement = 0;

  constructor(private readonly reading: Reading) {
    this.writer = new QuadWriter(reading);
    this.restart();
  }

  /** Takes whole lines. */
  write(block: string): void {
    this.bytesSinceStatement += block.length;
    for (const line of block.split(/(?<=\n)/)) {
      this.reading.line = this.nextLine++;
      if (!this.seekingStatementEnd) {
        this.feed('data', line);
        if (line.length < 1000) this.base = line.match(baseDirective)?.[0].trim() ?? this.base;
        this.seekingStatementEnd = this.reportFailure();
      }
      if (this.seekingStatementEnd && statementEnd.test(line.trimEnd().slice(-200))) {
        if (line.trim() === '}') this.inGraph = false;
        this.restart();
      }
    }
    if (this.bytesSinceStatement > limits.recordBytes) throw recordTooLong();
  }

  end(): void {
    if (this.seekingStatementEnd) return;
    this.feed('end');
    if (this.failure) this.reading.skip(this.reading.line, 'the file ends in the middle of a statement');
  }

  /** On some broken input the library throws in place of reporting. */
  private feed(event: 'data' | 'end', text?: string): void {
    try {
      this.input.emit(event, text);
    } catch (error) {
      if (error instanceof FragError) throw error;
      this.failure ??= new Error('this is not valid Turtle');
    }
  }

  private reportFailure(): boolean {
    if (!this.failure) return false;
    const lineInParser = this.failure.context?.line;
    const line = lineInParser === undefined ? this.reading.line : this.firstLine + lineInParser - 1;
    const reason = this.failure.message.replace(/ on line \d+\.$/, '').replace(/^./, (first) => first.toLowerCase());
    this.reading.skip(line, reason);
    return true;
  }

  private restart(): void {
    const input = new EventEmitter();
    this.input = input;
    this.failure = null;
    this.seekingStatementEnd = false;
    this.firstLine = this.nextLine;
    const declarations = [...this.prefixes].map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}> `).join('');
    const graph = this.inGraph ? '<urn:graph> { ' : '';

    new Parser({ format: 'TriG', blankNodePrefix: '', factory: this.writer.factory }).parse(
      input,
      (error: ParseError | null, quad: RDF.Quad | null) => {
        if (error) this.failure ??= error;
        if (!quad || this.failure) return;
        this.inGraph = quad.graph.termType !== 'DefaultGraph';
        this.bytesSinceStatement = 0;
        this.writer.add(quad);
      },
      (prefix, iri) => this.prefixes.set(prefix, iri.value),
    );
    input.emit('data', `${this.base.replace('@', '')} ${declarations}${graph}`);
  }
}
