import type { OpenedFile, StreamObserver } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { shareOf } from '../table/Table.js';
import { type JsonListener, JsonSplitter } from './JsonSplitter.js';

export type JsonObject = Record<string, unknown>;
export type RecordListener = Omit<JsonListener, 'fault'>;

// Notes, and the fence that a chat window leaves around what is copied from it.
const leadingComments = /^(\s*(\/\/|#|```).*\r?\n)+/;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isJson(file: OpenedFile): boolean {
  return /^\s*(\{\s*("[^\n]*?"\s*:|\}\s*$)|\[\s*(\{\s*["}]|\[\s*["\d{[]|\]\s*$|("[^"\n]*"|\d+)\s*,[^\t\n]*\]\s*(\n|$)))/.test(
    file.sample.slice(0, 4096).replace(leadingComments, ''),
  );
}

export function beginsWithObject(file: OpenedFile): boolean {
  return /^\s*\{/.test(file.sample.replace(leadingComments, ''));
}

/** `lines`: a record on each line. `listed`: the same inside one array. `sequence`: records one after another. */
function arrangementOf(file: OpenedFile): 'lines' | 'listed' | 'sequence' | 'document' {
  const lines = file.sampleLines().filter((line) => !leadingComments.test(`${line}\n`));
  const isRecord = (line: string): boolean => /^(\{.*\}|\[.*\]),?$/s.test(line);
  if (lines[0] === '[')
    return shareOf(lines.slice(1, -1), isRecord) >= 0.75 && !lines.some((line) => /[{[]$/.test(line) && line !== '[')
      ? 'listed'
      : 'document';
  if (/^(jsonl|ndjson)$/.test(file.extension) && !/[{[,]$/.test(lines[0] ?? '')) return 'lines';
  if (lines.length > 1 && /^\{.*\}$|^\[.*\]$/s.test(lines[0]!) && shareOf(lines, isRecord) >= 0.5) return 'lines';
  return /^\}\s*^\{/m.test(file.sample) ? 'sequence' : 'document';
}

function splitterFor(file: OpenedFile, listener: JsonListener): JsonSplitter {
  const arrangement = arrangementOf(file);
  const descends: JsonListener['descends'] = (path, isArray) =>
    arrangement === 'document'
      ? listener.descends(path, isArray)
      : arrangement === 'listed' && path.length === 0 && isArray;
  return new JsonSplitter({ ...listener, descends }, arrangement === 'lines' || arrangement === 'listed');
}

/** `afterPiece` runs between pieces of the file, for work that has to wait. */
export async function splitJson(
  file: OpenedFile,
  reading: Pick<Reading, 'line' | 'skip'> & StreamObserver,
  listener: RecordListener,
  afterPiece?: () => Promise<void>,
): Promise<void> {
  let faultLine = 0;
  const splitter = splitterFor(file, {
    ...listener,
    fault(line, reason) {
      if (line !== faultLine) reading.skip(line, reason);
      faultLine = line;
    },
  });
  try {
    for await (const piece of file.text(reading)) {
      splitter.write(piece);
      await afterPiece?.();
    }
  } finally {
    reading.line = splitter.line;
  }
  splitter.end();
}

/** The same for the file's sample, with no regard for faults. */
export function splitJsonSample(file: OpenedFile, listener: RecordListener): void {
  splitterFor(file, { ...listener, fault() {} }).write(Buffer.from(file.sample));
}
