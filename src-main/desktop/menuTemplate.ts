import type { MenuItemConstructorOptions as Item } from 'electron';
import type { ShellCommand, ViewName } from '../api/host.js';

export interface MenuActions {
  command(command: ShellCommand): void;
  importFrom(kind: 'files' | 'folder'): void;
  clearRecent(): void;
  showLog(): void;
  showDataFolder(): void;
}

const views: [ViewName, string][] = [
  ['ask', 'Ask'],
  ['explore', 'Explore'],
  ['schema', 'Schema'],
  ['graphs', 'Graphs'],
  ['learn', 'Learn'],
  ['evaluate', 'Evaluate'],
  ['models', 'Models'],
];
const separator: Item = { type: 'separator' };
const standard = (...roles: (Item['role'] | '-')[]): Item[] =>
  roles.map((role) => (role === '-' ? separator : { role }));

function recentItems(recentGraphs: string[], actions: MenuActions): Item[] {
  const graphs = recentGraphs.map((graph): Item => ({
    // A single ampersand would mark the item's access key.
    label: graph.replaceAll('&', '&&'),
    click: () => actions.command({ type: 'open-graph', graph }),
  }));
  const clear: Item = { label: 'Clear Recent', enabled: graphs.length > 0, click: () => actions.clearRecent() };
  return graphs.length > 0 ? [...graphs, separator, clear] : [clear];
}

export function menuTemplate(platform: NodeJS.Platform, recentGraphs: string[], actions: MenuActions): Item[] {
  const mac = platform === 'darwin';
  const show = (view: ViewName, label: string, key: string | number): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => actions.command({ type: 'show', view }),
  });
  const settings = show('settings', 'Settings…', ',');
  const appMenu: Item = {
    role: 'appMenu',
    submenu: [
      ...standard('about', '-'),
      settings,
      ...standard('-', 'services', '-', 'hide', 'hideOthers', 'unhide', '-', 'quit'),
    ],
  };
  return [
    ...(mac ? [appMenu] : []),
    {
      label: '&File',
      submenu: [
        { label: 'Import Files…', accelerator: 'CmdOrCtrl+O', click: () => actions.importFrom('files') },
        { label: 'Import Folder…', accelerator: 'CmdOrCtrl+Shift+O', click: () => actions.importFrom('folder') },
        { label: 'Recent Graphs', submenu: recentItems(recentGraphs, actions) },
        separator,
        ...(mac ? standard('close') : [settings, ...standard('-', 'quit')]),
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...views.map(([view, label], index) => show(view, label, index + 1)),
        ...standard('-', 'resetZoom', 'zoomIn', 'zoomOut', '-', 'togglefullscreen'),
      ],
    },
    ...(mac ? standard('windowMenu') : []),
    {
      role: 'help',
      submenu: [
        { label: 'Show Log File', click: () => actions.showLog() },
        { label: 'Show Data Folder', click: () => actions.showDataFolder() },
        ...standard('toggleDevTools'),
        ...(mac ? [] : standard('-', 'about')),
      ],
    },
  ];
}
