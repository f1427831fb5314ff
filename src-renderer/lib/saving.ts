import type { CallInput } from '../api.js';
import { host } from '../host/client.js';
import { toasts } from '../ui/toasts.svelte.js';

export async function copyText(text: string, what: string): Promise<void> {
  await toasts.attempt(async () => {
    await navigator.clipboard.writeText(text);
    toasts.show(`Copied ${what}.`);
  });
}

/** A browser announces its own downloads. */
async function announce(save: () => Promise<boolean>): Promise<void> {
  if ((await toasts.attempt(save)) && host.isDesktop) toasts.show('Saved.');
}

export function saveBlob(name: string, content: () => Promise<Blob>): Promise<void> {
  return announce(async () => host.saveFile(name, await content()));
}

export function canvasPng(picture: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    picture.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The drawing is too large to save.'))));
  });
}

export function saveText(name: string, text: string): Promise<void> {
  // Without a byte-order mark, Excel reads a CSV file in the local code page.
  return saveBlob(name, async () => new Blob([name.endsWith('.csv') ? '\uFEFF' : '', text]));
}

export function saveExport<Name extends 'graphs.export' | 'labels.export'>(
  fileName: string,
  name: Name,
  input: CallInput<Name>,
): Promise<void> {
  return announce(() => host.saveExport(fileName, name, input));
}
