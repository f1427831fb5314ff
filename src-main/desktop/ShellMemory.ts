import { z } from 'zod';
import { VersionedFile } from '../runtime/VersionedFile.js';
import type { Log } from './Log.js';

const mostRecentGraphs = 8;
const pixels = z.number().int();

const remembered = z.object({
  bounds: z.object({ x: pixels, y: pixels, width: pixels, height: pixels }).optional(),
  maximized: z.boolean().default(false),
  recentGraphs: z.array(z.string()).default([]),
  /** Where a file was last opened or saved. */
  lastFolder: z.string().optional(),
  /** A copy of the setting, so that the window has the right colour before the engine is up. */
  theme: z.enum(['system', 'light', 'dark']).default('system'),
});
export type Remembered = z.infer<typeof remembered>;

/** What the shell keeps between launches. A file that cannot be read or written costs only that. */
export class ShellMemory {
  state: Remembered = remembered.parse({});
  private readonly file: VersionedFile<Remembered>;
  private saving = Promise.resolve();

  constructor(
    path: string,
    private readonly log: Log,
  ) {
    this.file = new VersionedFile(path, { format: 1, schema: remembered });
  }

  async load(): Promise<void> {
    try {
      this.state = (await this.file.read()) ?? this.state;
    } catch (error) {
      this.log.fault('The window state was not read', error);
    }
  }

  /** Whether anything changed. */
  update(changes: Partial<Remembered>): boolean {
    const state = { ...this.state, ...changes };
    if (JSON.stringify(state) === JSON.stringify(this.state)) return false;
    this.state = state;
    this.saving = this.saving
      .then(() => this.file.write(this.state))
      .catch((error: unknown) => this.log.fault('The window state was not saved', error));
    return true;
  }

  addRecent(graph: string): boolean {
    return this.update({ recentGraphs: [...new Set([graph, ...this.state.recentGraphs])].slice(0, mostRecentGraphs) });
  }

  saved(): Promise<void> {
    return this.saving;
  }
}
