import type { Progress } from '../api/common.js';
import type { CallEvent, CallInput, CallName, CallOutput } from '../api/contract.js';
import type { ErrorData } from '../api/FragError.js';
import type { Engine } from '../engine/createEngine.js';
import { obviousGraph } from '../server/obviousGraph.js';
import { writeText } from '../server/writeText.js';
import { harmless, harmlessData, harmlessJson } from './output/harmless.js';
import { ProgressBar } from './output/ProgressBar.js';
import { Style } from './output/Style.js';
import type { Terminal } from './Terminal.js';

/** Turns a result, whose strings are already harmless, into lines for people. */
export type View<Result> = (result: Result, style: Style) => string | string[];

/** One run of the command: its engine, opened when first needed, and its two outputs. */
export class Session {
  readonly style: Style;
  readonly errorStyle: Style;
  private opened: Promise<Engine> | undefined;

  constructor(
    readonly terminal: Terminal,
    readonly json: boolean,
  ) {
    this.style = new Style(terminal.stdout, terminal.env);
    this.errorStyle = new Style(terminal.stderr, terminal.env);
  }

  engine(): Promise<Engine> {
    return (this.opened ??= import('../engine/createEngine.js').then(({ createEngine }) =>
      createEngine({ home: this.terminal.env.FRAG_HOME || undefined }),
    ));
  }

  async call<Name extends CallName>(
    name: Name,
    input: CallInput<Name>,
    onEvent?: (event: CallEvent<Name>) => unknown,
  ): Promise<CallOutput<Name>> {
    return (await this.engine()).call(name, input, { signal: this.terminal.signal, onEvent });
  }

  async withProgress<Result>(work: (onProgress: (progress: Progress) => void) => Promise<Result>): Promise<Result> {
    const bar = new ProgressBar(this.terminal.stderr, this.errorStyle);
    try {
      return await work((progress) => bar.update(progress));
    } finally {
      bar.clear();
    }
  }

  async chooseGraph(named: string | undefined): Promise<string> {
    const chosen = named ?? (this.terminal.env.FRAG_GRAPH || undefined);
    return chosen ?? obviousGraph(await this.call('graphs.list', {}), 'with --graph, or set FRAG_GRAPH');
  }

  /** Prints a command's result: as JSON under `--json`, else through the view. */
  show<Result>(result: Result, view: View<Result>): Promise<void> {
    if (this.json) return this.printJson(result);
    return this.write(`${[view(harmlessData(result), this.style)].flat().join('\n')}\n`);
  }

  printJson(value: unknown): Promise<void> {
    return this.write(`${harmlessJson(value)}\n`);
  }

  write(text: string): Promise<void> {
    return writeText(this.terminal.stdout, text);
  }

  /** A remark for the person, kept off standard output. */
  note(message: string): void {
    this.terminal.stderr.write(`${this.errorStyle.dim(harmless(message))}\n`);
  }

  printError({ code, message }: ErrorData, cause: unknown): void {
    const { stderr, env } = this.terminal;
    if (code === 'cancelled') return this.note(message);
    stderr.write(`${this.errorStyle.bad('error:')} ${harmless(message)}\n`);
    if (env.FRAG_DEBUG && cause instanceof Error) this.note(cause.stack ?? '');
    else if (code === 'internal') this.note('This is a fault in FRAG Desktop. FRAG_DEBUG=1 shows where it arose.');
  }

  async close(): Promise<void> {
    const engine = await this.opened?.catch(() => undefined);
    await engine?.close();
  }
}
