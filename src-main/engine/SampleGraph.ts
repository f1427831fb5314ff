import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { type Suggestion, suggestion } from '../api/ask.js';
import { importRequest } from '../api/importing.js';
import { resourcePath } from '../runtime/packagePaths.js';
import { VersionedFile } from '../runtime/VersionedFile.js';
import type { GraphLibrary } from '../store/GraphLibrary.js';
import { importFiles } from './importFiles.js';

export const sampleName = 'countries';

const sampleState = z.object({ installed: z.boolean() });

/** The graph that ships with the app. It is installed once, so it stays away when the user deletes or renames it. */
export class SampleGraph {
  private readonly state: VersionedFile<z.infer<typeof sampleState>>;
  private readonly stopping = new AbortController();
  private installing: Promise<void> | undefined;

  constructor(
    private readonly library: GraphLibrary,
    home: string,
  ) {
    this.state = new VersionedFile(join(home, 'sample.json'), { format: 1, schema: sampleState });
  }

  /** Does nothing after the first success. */
  install(): Promise<void> {
    return (this.installing ??= this.installIfNew().catch((error: unknown) => {
      this.installing = undefined;
      throw error;
    }));
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.installing?.catch(() => {});
  }

  private async installIfNew(): Promise<void> {
    // A note that cannot be read was still written by an installation.
    const state = await this.state.read().catch(() => ({ installed: true }));
    if (state?.installed) return;
    try {
      const paths = [resourcePath('sample', 'countries.ttl')];
      const request = importRequest.parse({ graph: sampleName, paths, mode: 'create' });
      await importFiles(this.library, request, { signal: this.stopping.signal, sample: true });
    } catch (error) {
      // Another process got there first, or the user has a graph of that name.
      if (!(await this.library.find(sampleName))) throw error;
    }
    await this.state.write({ installed: true });
  }
}

/** The example questions, taking each hop count in turn, so that the first few already show the range. */
export async function sampleQuestions(): Promise<Suggestion[]> {
  const lines = (await readFile(resourcePath('sample', 'questions.jsonl'), 'utf8')).split('\n');
  const examples = lines.filter((line) => line.trim() !== '').map((line) => suggestion.parse(JSON.parse(line)));
  const turn = (example: Suggestion): number => examples.filter(({ hops }) => hops === example.hops).indexOf(example);
  return examples.toSorted((a, b) => turn(a) - turn(b) || a.hops - b.hops);
}
