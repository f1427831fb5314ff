import { type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { PickOptions } from '../api/host.js';
import type { ShellMemory } from './ShellMemory.js';

// Windows and Linux cannot offer files and folders in one dialog.
const propertiesOfKind: Record<PickOptions['kind'], OpenDialogOptions['properties']> = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory'],
};

/** Told nothing, Electron starts every dialog in Downloads. */
function lastFolder({ state: { lastFolder } }: ShellMemory): string | undefined {
  return lastFolder && existsSync(lastFolder) ? lastFolder : undefined;
}

/** Empty when the user cancels. There is no filter, as formats are told by content. */
export async function pickPaths(
  window: BrowserWindow,
  memory: ShellMemory,
  { title, kind }: PickOptions,
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath: lastFolder(memory),
    properties: propertiesOfKind[kind],
  });
  if (canceled || !filePaths[0]) return [];
  memory.update({ lastFolder: dirname(filePaths[0]) });
  return filePaths;
}

/** Null when the user cancels. The page suggests a name, never a folder. */
export async function pickSavePath(
  window: BrowserWindow,
  memory: ShellMemory,
  suggestedName: string,
): Promise<string | null> {
  const name = suggestedName.replace(/[\p{Cc}\\/:*?"<>|]|^\.+$/gu, '_');
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(lastFolder(memory) ?? '', name),
    filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  memory.update({ lastFolder: dirname(filePath) });
  return filePath;
}
