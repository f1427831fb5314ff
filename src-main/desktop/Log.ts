import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

const maxBytes = 2 * 2 ** 20;

/** A small log file, with one older copy. It is written at once, so that the last words before a crash are there. */
export class Log {
  constructor(readonly path: string) {}

  write(message: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      const bytes = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (bytes > maxBytes) renameSync(this.path, `${this.path}.old`);
      appendFileSync(this.path, `${new Date().toISOString()} ${message.trimEnd()}\n`);
    } catch {
      // A full or read-only disk must not stop the app, and there is nowhere left to report it.
    }
  }

  fault(what: string, error: unknown): void {
    this.write(`${what}: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`);
  }
}
