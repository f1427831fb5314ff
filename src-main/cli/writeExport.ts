import { saveStream } from '../server/saveStream.js';
import { harmless } from './output/harmless.js';
import type { Session } from './Session.js';

export type Exporter<Result> = (onChunk: (chunk: { text: string }) => unknown) => Promise<Result>;

/** Sends an export to a file, else to standard output: byte for byte, unless that is a terminal. */
export function writeExport<Result>(
  session: Session,
  file: string | undefined,
  exporter: Exporter<Result>,
): Promise<Result> {
  if (file !== undefined) return saveStream(file, (write) => exporter(({ text }) => write(text)));
  return exporter(({ text }) => session.write(session.terminal.stdout.isTTY ? harmless(text) : text));
}
