import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { filmRows, toTsv } from '../support/testEngine.js';

export const builtCli = join(packageRoot, 'out', 'main', 'cli.js');

/** Removed when the suite that asked for it ends. */
export function suiteFolder(prefix = 'frag-test-') {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function outcomeOf(child: ChildProcess) {
  const [stdout, stderr, [code, signal]] = await Promise.all([
    text(child.stdout!),
    text(child.stderr!),
    once(child, 'exit'),
  ]);
  return { stdout, stderr, code: code as number | null, signal: signal as NodeJS.Signals | null };
}

/** Resolves with the first match in a stream, which goes on flowing. */
export function firstMatch(stream: NodeJS.ReadableStream, pattern: RegExp) {
  let seen = '';
  return new Promise<RegExpExecArray>((resolve, reject) => {
    stream.on('data', (chunk) => {
      const match = pattern.exec((seen += chunk));
      if (match) resolve(match);
    });
    stream.on('end', () => reject(new Error(`Expected ${pattern} in: ${seen}`)));
  });
}

/** The `frag` command as a user runs it, in a folder of its own with a data folder of its own. */
export function fragCommand(folder: string, [command, ...leading] = [process.execPath, builtCli]) {
  const home = join(folder, 'home');
  const env = { ...process.env, FRAG_HOME: home, FRAG_GRAPH: '', NO_COLOR: '', FORCE_COLOR: '' };
  const start = (args: string[], options: SpawnOptions = {}) =>
    spawn(command!, [...leading, ...args], { cwd: folder, ...options, env: { ...env, ...options.env } });
  const run = (args: string[], { input = '', ...options }: SpawnOptions & { input?: string } = {}) => {
    const child = start(args, options);
    child.stdin!.end(input);
    return outcomeOf(child);
  };
  const succeed = async (...args: string[]) => {
    const { code, stdout, stderr } = await run(args);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  return {
    home,
    start,
    run,
    text: succeed,
    json: async (...args: string[]) => JSON.parse(await succeed(...args, '--json')),
    write(name: string, content: string) {
      writeFileSync(join(folder, name), content);
      return name;
    },
  };
}
export type FragCommand = ReturnType<typeof fragCommand>;

/** What any copy of the product must do, however it was installed. */
export async function expectWorkingCopy(frag: FragCommand) {
  const file = frag.write('films.tsv', toTsv(filmRows));
  expect(await frag.json('import', file, '--graph', 'films')).toMatchObject({ triples: filmRows.length, skipped: 0 });
  const { answers } = await frag.json('ask', 'Who directed Alien?', '--graph', 'films');
  expect(answers[0].name).toBe('Ridley Scott');

  const server = frag.start(['serve']);
  try {
    const [, url, token] = await firstMatch(server.stdout!, /(http:\S+)\/#token=(\S+)\n/);
    const page = await (await fetch(`${url}/`)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1]!, url));
    expect([script.status, script.headers.get('content-type')]).toEqual([200, 'text/javascript; charset=utf-8']);
    const reply = await fetch(`${url}/api/graphs.list`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
    });
    expect(await reply.json()).toContainEqual(expect.objectContaining({ sample: true, problem: null }));
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
}

/** Runs real models through a copy's own ONNX Runtime and llama.cpp. */
export async function expectWorkingModels(frag: FragCommand, weights: { minilm: string; smollm2: string }) {
  await frag.json('models', 'add', weights.minilm, '--name', 'minilm');
  await frag.json('models', 'use', 'ranker', 'minilm');
  // The paper's pipeline uses both models for every question, and not only when in doubt.
  const both = ['--preset', 'paper', '--llm', weights.smollm2, '--set', 'pipeline.generation.maxTokens=48'];
  const answer = await frag.json('ask', 'Who directed Alien?', '--graph', 'films', ...both);
  expect(answer.warnings).toEqual([]);
  expect(answer.trace.stages).toContainEqual(expect.objectContaining({ stage: 'rank paths', method: 'minilm' }));
  expect(answer.trace.generation.replyTokens).toBeGreaterThan(0);
}
