import { app, dialog, Menu } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { toErrorData } from '../api/FragError.js';
import { dataFolder } from '../engine/dataFolder.js';
import { packageRoot } from '../runtime/packagePaths.js';
import { registerAppScheme, serveApp } from './appProtocol.js';
import { EngineProcess } from './EngineProcess.js';
import { findNodeRuntime } from './findNodeRuntime.js';
import { lockDown } from './lockDown.js';
import { Log } from './Log.js';
import { pathsInArguments } from './pathsInArguments.js';
import { Shell } from './Shell.js';
import { ShellMemory } from './ShellMemory.js';

const handover = z.object({ paths: z.array(z.string()) });

/** Electron allows one instance for each profile, so this makes it one for each data folder. */
function keepProfileIn(folder: string, log: Log): void {
  try {
    mkdirSync(folder, { recursive: true });
    app.setPath('userData', folder);
  } catch (error) {
    log.fault("Using Electron's own profile folder", error);
  }
}

/** Calls `open` with the files that the system hands over later. Listens from before the app is ready. */
function onFilesHandedOver(open: (paths: string[]) => void): void {
  // Chromium reorders a second instance's arguments, so it sends its paths as data.
  app.on('second-instance', (_event, _argv, _folder, data) => open(handover.safeParse(data).data?.paths ?? []));
  // macOS sends the files of one drop one by one, and a node table belongs with its edge table.
  const dropped: string[] = [];
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (dropped.push(path) === 1) setTimeout(() => open(dropped.splice(0)), 100);
  });
}

function quitInOrder(finish: () => Promise<unknown>): void {
  app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void finish().finally(() => app.exit(0));
  });
}

export async function startApp(): Promise<void> {
  const home = dataFolder();
  const log = new Log(join(home, 'desktop', 'frag.log'));
  const paths = pathsInArguments(process.argv, app.isPackaged);
  keepProfileIn(join(home, 'desktop', 'profile'), log);
  if (!app.requestSingleInstanceLock({ paths })) return app.quit();

  log.write(
    `${app.name} ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform} ${process.arch}`,
  );
  process.on('uncaughtException', (error) => log.fault('Uncaught', error));
  process.on('unhandledRejection', (error) => log.fault('Unhandled', error));
  registerAppScheme();
  Menu.setApplicationMenu(null);

  const engine = new EngineProcess(findNodeRuntime(), log);
  const memory = new ShellMemory(join(home, 'desktop', 'window.json'), log);
  quitInOrder(() => Promise.all([engine.close(), memory.saved()]).then(() => log.write('Closed')));

  const ready = Promise.all([app.whenReady(), memory.load()]).then(() => {
    engine.start();
    lockDown();
    serveApp(join(packageRoot, 'out', 'renderer'));
    return new Shell(home, engine, memory, log);
  });
  const open = (files: string[]): Promise<void> => ready.then((shell) => shell.open(files));
  onFilesHandedOver((files) => void open(files));
  app.on('activate', () => void open([]));

  try {
    await open(paths);
  } catch (error) {
    log.fault('The app could not start', error);
    dialog.showErrorBox(`${app.name} could not start`, `${toErrorData(error).message}\n\nThe log is at ${log.path}.`);
    app.exit(1);
  }
}
