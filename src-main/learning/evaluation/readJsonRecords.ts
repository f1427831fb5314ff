import { basename } from 'node:path';
import { FragError } from '../../api/FragError.js';
import { EncodingError, readText } from './readText.js';

export interface JsonRecord {
  /** The line on which the object starts, from 1. */
  line: number;
  value: Record<string, unknown>;
}

/** RoG's largest questions, graph included, take a few megabytes. */
const maxRecordLength = 128 << 20;

export function lineError(path: string, line: number, problem: string): FragError {
  return new FragError('bad-file', `${basename(path)}, line ${line.toLocaleString('en')}: ${problem}`);
}

/** Finds where each top-level object ends, so that `JSON.parse` gets one at a time however the file is laid out. */
class RecordSplitter {
  line = 1;
  private startLine = 1;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private pending = '';

  constructor(private readonly path: string) {}

  *split(text: string): Generator<JsonRecord> {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const char = text[at]!;
      if (this.inString) this.readInString(char);
      else if (char === '\n') this.line++;
      else if (char === '{') {
        if (this.depth++ > 0) continue;
        start = at;
        this.startLine = this.line;
      } else if (this.depth === 0) this.readBetweenRecords(char, text, at);
      else if (char === '"') this.inString = true;
      else if (char === '}' && --this.depth === 0) yield this.parse(text.slice(start, at + 1));
    }
    if (this.depth > 0) this.pending += text.slice(start);
    if (this.pending.length > maxRecordLength) {
      throw this.fault(`the object runs past ${maxRecordLength >> 20} MB. Is its closing brace missing?`);
    }
  }

  finish(): void {
    if (this.depth > 0) throw this.fault('the object never ends. Is the file cut off, or a closing brace missing?');
  }

  private readInString(char: string): void {
    if (char === '\n')
      throw lineError(this.path, this.line, 'a string is not closed. Write a quote inside one as \\".');
    if (this.escaped) this.escaped = false;
    else if (char === '\\') this.escaped = true;
    else if (char === '"') this.inString = false;
  }

  private readBetweenRecords(char: string, text: string, at: number): void {
    // JavaScript's \s covers the byte-order marks that joining files leaves between lines.
    if (/[\s,[\]]/.test(char)) return;
    const found = JSON.stringify(text.slice(at, at + 30).split(/[\r\n]/)[0]);
    const example = '{"question": "Who directed Alien?", "answers": ["Ridley Scott"]}';
    throw lineError(this.path, this.line, `expected a JSON object such as ${example}, but found ${found}.`);
  }

  private parse(tail: string): JsonRecord {
    const text = this.pending + tail;
    this.pending = '';
    try {
      return { line: this.startLine, value: JSON.parse(text) as JsonRecord['value'] };
    } catch (error) {
      throw this.fault(`this is not valid JSON (${(error as Error).message}).`);
    }
  }

  private fault(problem: string): FragError {
    return lineError(this.path, this.startLine, problem);
  }
}

/** Streams the objects of a JSON Lines file, or of a file that holds one JSON array. */
export async function* readJsonRecords(path: string): AsyncGenerator<JsonRecord> {
  const splitter = new RecordSplitter(path);
  try {
    for await (const text of readText(path)) yield* splitter.split(text);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw lineError(path, splitter.line, 'the text is not valid UTF-8 or UTF-16. Save the file as UTF-8.');
  }
  splitter.finish();
}
