#!/usr/bin/env node
import { startGraphWorkerEarly } from '../engine/startGraphWorker.js';
import { systemCode } from '../runtime/storageError.js';

const args = process.argv.slice(2);
// The search worker loads on another core while this thread loads the commands, which are therefore imported late.
if (args[0] === 'ask') startGraphWorkerEarly();
const { runCli } = await import('./runCli.js');

const stop = new AbortController();
let stoppedBy: NodeJS.Signals | 'closed pipe' | undefined;

/** Dying of the signal, not exiting, tells a shell loop that it was interrupted too. */
function dieOf(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => {
    // npm passes on a Ctrl-C that we have already had from the terminal, so a second one is no sign of impatience.
    if (!stoppedBy) setTimeout(() => dieOf(signal), 5000).unref();
    stoppedBy ??= signal;
    stop.abort();
  });
}

process.stdout.on('error', (error) => {
  if (systemCode(error) === 'EPIPE') stoppedBy ??= 'closed pipe';
  else {
    process.stderr.write(`Could not write the output: ${error.message}.\n`);
    process.exitCode = 1;
  }
  stop.abort();
});
process.stderr.on('error', () => undefined);

const { stdout, stderr, env } = process;
const exitCode = await runCli(args, {
  get stdin() {
    return process.stdin;
  },
  stdout,
  stderr,
  env,
  signal: stop.signal,
});
if (stoppedBy === 'closed pipe') process.exitCode ??= 0;
else if (stoppedBy && exitCode !== 0) dieOf(stoppedBy);
else process.exitCode ??= exitCode;
