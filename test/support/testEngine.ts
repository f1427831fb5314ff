import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type CallName, contract, type FragApi } from '../../src-main/api/contract.js';
import { createEngine, type Engine } from '../../src-main/engine/createEngine.js';

export type Row = readonly [head: string, relation: string, tail: string];

export interface TestEngine extends Engine {
  /** A scratch folder beside the data folder. */
  folder: string;
  /** The calls that have succeeded. */
  called: Set<CallName>;
  writeFile(name: string, content: string | Uint8Array): string;
  importRows(graph: string, rows: readonly Row[], mode?: 'create' | 'replace' | 'add'): Promise<void>;
  /** Closes the engine and removes its folders. */
  dispose(): Promise<void>;
}

const films = [
  ['Alien', 'Ridley Scott', '1979'],
  ['Blade Runner', 'Ridley Scott', '1982'],
  ['Jaws', 'Steven Spielberg', '1975'],
  ['Vertigo', 'Alfred Hitchcock', '1958'],
  ['Rashomon', 'Akira Kurosawa', '1950'],
] as const;

const birthplaces = [
  ['Ridley Scott', 'South Shields'],
  ['Steven Spielberg', 'Cincinnati'],
  ['Alfred Hitchcock', 'Leytonstone'],
  ['Akira Kurosawa', 'Tokyo'],
] as const;

export const filmRows: Row[] = [
  ...films.flatMap(([film, director, year]): Row[] => [
    [film, 'directed_by', director],
    [film, 'release_year', year],
  ]),
  ...birthplaces.map(([person, place]): Row => [person, 'born_in', place]),
];

export const toTsv = (rows: readonly Row[]) => rows.map((row) => `${row.join('\t')}\n`).join('');
export const toJsonLines = (lines: readonly object[]) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');

/** A real engine on a data folder of its own. Every result and event is held against the contract's schema. */
export async function testEngine({ home }: { home?: string } = {}): Promise<TestEngine> {
  const folder = mkdtempSync(join(tmpdir(), 'frag-test-'));
  const engine = await createEngine({ home: home ?? join(folder, 'home') });
  const called = new Set<CallName>();

  const call: FragApi['call'] = async (name, input, options = {}) => {
    const onEvent: typeof options.onEvent = (event) => {
      contract[name].event.parse(event);
      return options.onEvent?.(event);
    };
    const result = await engine.call(name, input, { ...options, onEvent });
    // Results reach most callers as JSON, where NaN and Infinity turn into null.
    contract[name].output.parse(JSON.parse(JSON.stringify(result)));
    called.add(name);
    return result;
  };
  const writeFile = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return {
    ...engine,
    call,
    folder,
    called,
    writeFile,
    async importRows(graph, rows, mode = 'replace') {
      await call('import.run', { graph, mode, paths: [writeFile(`${graph}-${mode}.tsv`, toTsv(rows))] });
    },
    async dispose() {
      await engine.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
