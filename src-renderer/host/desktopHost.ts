import type { DesktopBridge } from '../api.js';
import type { Host } from './Host.js';

export function desktopHost(bridge: DesktopBridge): Host {
  return {
    isDesktop: true,
    start: bridge.start,
    graphOpened: bridge.graphOpened,
    onCommand: bridge.onCommand,
    saveExport: bridge.saveExport,
    pick: (options) => bridge.pickPaths(options),
    receiveDrop: async (data) => [...data.files].map((file) => bridge.pathOfFile(file)).filter(Boolean),
    release: () => {},
    saveFile: async (name, content) => bridge.saveFile(name, new Uint8Array(await content.arrayBuffer())),
  };
}
