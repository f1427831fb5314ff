import { createInterface } from 'node:readline/promises';
import { addAbortSignal, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { cancelledError, FragError } from '../api/FragError.js';
import { harmless } from './output/harmless.js';
import type { Terminal } from './Terminal.js';

export async function readStandardInput({ stdin, signal }: Terminal): Promise<string> {
  return (await text(addAbortSignal(signal, stdin))).replace(/\r?\n$/, '');
}

async function prompt(terminal: Terminal, question: string, { hidden }: { hidden: boolean }): Promise<string> {
  const { stdin, stderr, signal } = terminal;
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : stderr;
  const reader = createInterface({ input: stdin, output, terminal: true });
  const closed = new Promise<never>((_, reject) => reader.once('close', () => reject(cancelledError())));
  if (hidden) stderr.write(question);
  try {
    const reply = await Promise.race([reader.question(question, { signal }), closed]);
    if (hidden) stderr.write('\n');
    return reply;
  } catch (error) {
    stderr.write('\n');
    throw error;
  } finally {
    reader.close();
  }
}

/** A secret never comes as a flag's value, where other users and the shell's history would see it. */
export async function readSecret(terminal: Terminal, title: string, variable?: string): Promise<string> {
  let secret: string | undefined;
  if (variable) secret = terminal.env[variable];
  else if (terminal.stdin.isTTY) secret = await prompt(terminal, `${title}: `, { hidden: true });
  else secret = await readStandardInput(terminal);
  if (secret) return secret;
  // The variable's name is not repeated, in case the secret itself was given in its place.
  throw new FragError(
    'invalid-input',
    variable ? "That environment variable is not set. Give the variable's name, not its value." : `${title} is empty.`,
  );
}

/** Asks before something that cannot be undone. A script must say `--yes`. */
export async function confirm(terminal: Terminal, question: string, yes: boolean | undefined): Promise<void> {
  if (yes) return;
  if (!terminal.stdin.isTTY) throw new FragError('invalid-input', `${question} Add --yes to go ahead.`);
  const reply = await prompt(terminal, `${harmless(question)} [y/N] `, { hidden: false });
  if (!/^y(es)?$/i.test(reply.trim())) throw new FragError('cancelled', 'Nothing was changed.');
}
