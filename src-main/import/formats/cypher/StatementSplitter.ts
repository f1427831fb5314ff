import { limits, recordTooLong } from '../../limits.js';

const markers = /['"`;\n]|\/\/|\/\*/g;
const closers: Record<string, RegExp> = {
  "'": /\\[^]|'/g,
  '"': /\\[^]|"/g,
  '`': /`/g,
  '//': /(?=\n)/g,
  '/*': /\*\//g,
};
// The commands of Neo4j's shells end with their line. Parameters may run on, so they end where their brackets close.
const shellCommand = /^(:(?!params?\b|auto\b)\w|(begin|commit|rollback|schema await)\s*$)/i;
const parameters = /^:params?\b/i;

/** Cuts a script, given in blocks of whole lines, into statements. Comments become blanks, so lines keep their numbers. */
export class StatementSplitter {
  line = 1;
  private text = '';
  private startLine = 1;
  private kind: 'statement' | 'command' | 'parameters' | null = null;
  private openBrackets = 0;
  /** The quotation mark or comment that is open. */
  private open: string | null = null;

  constructor(private readonly onStatement: (text: string, line: number) => void) {}

  /** The statement that has not yet ended. */
  get unfinished(): string {
    return this.text;
  }

  write(block: string): void {
    for (let at = 0; at < block.length;) at = this.open === null ? this.readCode(block, at) : this.readOpen(block, at);
    if (this.text.length > limits.recordBytes) throw recordTooLong();
  }

  end(): void {
    this.finish();
  }

  private readCode(block: string, from: number): number {
    markers.lastIndex = from;
    const found = markers.exec(block);
    const code = block.slice(from, found?.index);
    const marker = found?.[0] ?? '';
    if (this.kind === null && (code.trim() !== '' || /['"`]/.test(marker))) {
      const start = code.trimStart();
      this.kind = shellCommand.test(start) ? 'command' : parameters.test(start) ? 'parameters' : 'statement';
      this.startLine = this.line;
    }
    if (this.kind !== null) this.text += code;
    if (this.kind === 'parameters')
      this.openBrackets += code.replace(/[^[{(]/g, '').length - code.replace(/[^\]})]/g, '').length;

    if (marker === ';' || (marker === '\n' && this.kind !== 'statement' && this.openBrackets <= 0)) this.finish();
    else if (this.kind !== null) this.text += marker.startsWith('/') ? ' ' : marker;
    if (marker === '\n') this.line++;
    else if (Object.hasOwn(closers, marker)) this.open = marker;
    return from + code.length + marker.length;
  }

  private readOpen(block: string, from: number): number {
    const closer = closers[this.open!]!;
    closer.lastIndex = from;
    let found = closer.exec(block);
    while (found?.[0].startsWith('\\')) found = closer.exec(block);
    const inside = block.slice(from, found ? closer.lastIndex : undefined);
    const lineEnds = inside.includes('\n') ? inside.replace(/[^\n]+/g, '') : '';
    this.line += lineEnds.length;
    if (this.kind !== null) this.text += this.open!.startsWith('/') ? lineEnds : inside;
    if (found) this.open = null;
    return from + inside.length;
  }

  private finish(): void {
    const { text, kind } = this;
    this.text = '';
    this.kind = null;
    this.openBrackets = 0;
    if (kind === 'statement' || kind === 'parameters') this.onStatement(text, this.startLine);
  }
}
