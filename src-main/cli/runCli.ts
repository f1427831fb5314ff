import { CommanderError } from 'commander';
import { type ErrorData, toErrorData } from '../api/FragError.js';
import { createProgram } from './createProgram.js';
import { Session } from './Session.js';
import type { Terminal } from './Terminal.js';

function asksForJson(args: string[]): boolean {
  const end = args.indexOf('--');
  return (end < 0 ? args : args.slice(0, end)).includes('--json');
}

function usageProblem(error: CommanderError): ErrorData {
  const message = error.code === 'commander.help' ? 'Name a command.' : error.message.replace(/^error: /, '');
  return { code: 'invalid-input', message };
}

/** Runs one command and gives its exit code: 0 on success, 2 on wrong usage, 1 otherwise. */
export async function runCli(args: string[], terminal: Terminal): Promise<number> {
  const session = new Session(terminal, asksForJson(args));
  try {
    await createProgram(session).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const problem = error instanceof CommanderError ? usageProblem(error) : toErrorData(error);
    if (session.json) await session.printJson({ error: problem });
    // Commander has printed its own message, and the user knows of their own Ctrl-C.
    if (!(error instanceof CommanderError) && !terminal.signal.aborted) session.printError(problem, error);
    return problem.code === 'invalid-input' ? 2 : 1;
  } finally {
    await session.close();
  }
}
