import { chooseFiles, download, droppedFiles } from './browserFiles.js';
import { CallError } from './CallError.js';
import type { Host } from './Host.js';
import { LoopbackServer } from './LoopbackServer.js';

/** Moves the launch's token out of the address bar, to where a reload finds it again. */
function takeToken(): string {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) {
    sessionStorage.setItem('token', token);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

export function browserHost(): Host {
  const token = takeToken();
  const server = new LoopbackServer(token);
  // A restarted server's link differs only in its hash, which by itself loads nothing.
  addEventListener('hashchange', () => takeToken() !== token && location.reload());

  return {
    isDesktop: false,
    start: (name, input, onMessage) => server.start(name, input, onMessage),
    graphOpened: () => {},
    onCommand: () => () => {},
    pick: async ({ kind }, transfer) => server.upload(await chooseFiles(kind), transfer),
    receiveDrop: async (data, transfer) => server.upload(await droppedFiles(data), transfer),
    release: (paths) => server.discard(paths),
    saveFile: async (name, content) => {
      download(name, content);
      return true;
    },
    saveExport: (suggestedName, name, input) =>
      new Promise((resolve, reject) => {
        // Blobs can be paged out to disk, which strings cannot.
        const parts: Blob[] = [];
        server.start(name, input, (message) => {
          if (message.type === 'event') parts.push(new Blob([(message.event as { text: string }).text]));
          else if (message.type === 'error') reject(new CallError(message.error));
          else {
            download(suggestedName, new Blob(parts));
            resolve(true);
          }
        });
      }),
  };
}
