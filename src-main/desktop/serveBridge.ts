import { ipcMain } from 'electron';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { textChunk } from '../api/common.js';
import { channels } from '../api/host.js';
import { saveStream } from '../server/saveStream.js';
import { pickPaths, pickSavePath } from './fileDialogs.js';
import type { Log } from './Log.js';
import type { IpcSource, MainWindow } from './MainWindow.js';
import { outcomeOf, type PageCalls } from './PageCalls.js';
import type { ShellMemory } from './ShellMemory.js';

interface BridgeParts {
  window: MainWindow;
  calls: PageCalls;
  memory: ShellMemory;
  log: Log;
  onGraphOpened(graph: string): void;
}

const text = z.string();
const pickOptions = z.object({ title: text, kind: z.enum(['files', 'file', 'folder']) });

/** The shell's half of `DesktopBridge`. Every message has its sender and its arguments checked. */
export function serveBridge({ window, calls, memory, log, onGraphOpened }: BridgeParts): void {
  function serve<Args extends unknown[]>(
    way: 'on' | 'handle',
    channel: string,
    schema: z.ZodType<Args>,
    handler: (...args: Args) => unknown,
  ): void {
    const checked = (source: IpcSource, args: unknown[]): unknown => {
      const parsed = window.isSource(source) ? schema.safeParse(args).data : undefined;
      if (parsed) return handler(...parsed);
      log.write(`Refused a message on ${channel}`);
      throw new Error('The request was refused.');
    };
    if (way === 'on') ipcMain.on(channel, (source, ...args) => void outcomeOf(() => checked(source, args)));
    else ipcMain.handle(channel, (source, ...args) => outcomeOf(() => checked(source, args)));
  }

  async function save(suggestedName: string, produce: Parameters<typeof saveStream>[1]): Promise<boolean> {
    const path = await pickSavePath(window.show(), memory, suggestedName);
    if (path) await saveStream(path, produce);
    return Boolean(path);
  }

  serve('on', channels.start, z.tuple([text, text, z.unknown()]), (id, name, input) => calls.relay(id, name, input));
  serve('on', channels.cancel, z.tuple([text]), (id) => calls.cancel(id));
  serve('on', channels.graphOpened, z.tuple([text]), onGraphOpened);
  serve('on', channels.listening, z.tuple([]), () => window.pageListens());
  serve('handle', channels.pickPaths, z.tuple([pickOptions]), (options) => pickPaths(window.show(), memory, options));
  serve('handle', channels.saveFile, z.tuple([text, z.instanceof(Uint8Array)]), (suggestedName, content) =>
    save(suggestedName, (write) => write(content)),
  );
  serve('handle', channels.saveExport, z.tuple([text, text, z.unknown()]), (suggestedName, name, input) =>
    save(suggestedName, (write) => calls.run(randomUUID(), name, input, (event) => write(textChunk.parse(event).text))),
  );
}
