/**
 * Runs in the page, before its own scripts: the built preload, with only what Electron's sandbox would give it.
 * Whatever crosses the bridge or IPC is cloned, so a Svelte proxy or a class instance fails as it would there.
 */
function runPreload(preload: (require: (name: string) => unknown, module: object, exports: object) => void) {
  type Listener = (...args: unknown[]) => unknown;
  const page = globalThis as unknown as Record<string, Listener>;
  const listeners = new Map<string, Set<Listener>>();
  const toShell = (way: string, channel: string, args: unknown[]) =>
    page.standInToShell!(way, channel, structuredClone(args));

  const cross = (value: unknown): unknown => {
    if (typeof value === 'function') return (...args: unknown[]) => cross(value(...args.map(cross)));
    if (value instanceof Promise) return value.then(cross, (error) => Promise.reject(new Error(error.message)));
    return value instanceof File ? value : structuredClone(value);
  };

  const electron = {
    contextBridge: {
      exposeInMainWorld(name: string, api: object) {
        const entries = Object.entries(api).map(([key, value]) => [key, cross(value)]);
        Object.defineProperty(globalThis, name, { value: Object.freeze(Object.fromEntries(entries)) });
      },
    },
    ipcRenderer: {
      send: (channel: string, ...args: unknown[]) => void toShell('send', channel, args),
      invoke: (channel: string, ...args: unknown[]) => toShell('invoke', channel, args),
      on: (channel: string, listener: Listener) =>
        listeners.set(channel, new Set(listeners.get(channel)).add(listener)),
      removeListener: (channel: string, listener: Listener) => listeners.get(channel)?.delete(listener),
    },
    webUtils: { getPathForFile: (file: File & { standInPath?: string }) => file.standInPath ?? '' },
  };
  page.standInFromShell = (channel, args) =>
    listeners.get(channel as string)?.forEach((listener) => listener({}, ...(args as unknown[])));

  const require = (name: string) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}.`);
    return electron;
  };
  preload(require, {}, {});
}

export function preloadScript(builtPreload: string) {
  return `(${runPreload})(function (require, module, exports) {\n${builtPreload}\n});`;
}
