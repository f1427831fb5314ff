import { type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import { extname } from 'node:path';
import type { PickOptions } from '../api/host.js';

// Windows and Linux cannot offer files and folders in one dialog.
const propertiesOfKind: Record<PickOptions['kind'], OpenDialogOptions['properties']> = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory'],
};

/** Empty when the user cancels. There is no filter, as formats are told by content. */
export async function pickPaths(window: BrowserWindow, { title, kind }: PickOptions): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { title, properties: propertiesOfKind[kind] });
  return canceled ? [] : filePaths;
}

/** Null when the user cancels. The page suggests a name, never a folder. */
export async function pickSavePath(window: BrowserWindow, suggestedName: string): Promise<string | null> {
  const defaultPath = suggestedName.replace(/[\p{Cc}\\/:*?"<>|]/gu, '_');
  const extension = extname(defaultPath).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath,
    filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled ? null : filePath;
}
