import type { ImportProblem } from '../api/importing.js';

const keptProblems = 100;
const keptWarnings = 100;

/** What an import has to tell the user besides its counts. */
export class ImportLog {
  readonly problems: ImportProblem[] = [];
  private readonly warned = new Set<string>();

  get warnings(): string[] {
    const all = [...this.warned];
    const more = all.length - keptWarnings;
    return more > 0 ? [...all.slice(0, keptWarnings), `And ${more} more warnings.`] : all;
  }

  problem(problem: ImportProblem): void {
    if (this.problems.length < keptProblems) this.problems.push(problem);
  }

  warn(text: string): void {
    this.warned.add(text);
  }
}

export function describeProblem({ file, line, reason }: ImportProblem): string {
  return `${file}${line === null ? '' : `, line ${line.toLocaleString('en')}`}: ${reason}`;
}

export function asSentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** A piece of the user's file, short and on one line, for a message. */
export function excerpt(text: string): string {
  const flat = text.slice(0, 41).replace(/\p{Cc}+/gu, ' ');
  return `"${text.length > 40 ? `${flat.slice(0, 40)}…` : flat}"`;
}
