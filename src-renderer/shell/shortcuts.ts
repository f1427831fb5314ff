import { host } from '../host/client.js';
import { runShellCommand } from './commands.js';
import { navigation } from './navigation.svelte.js';
import { views } from './views.js';

const isApple = /Mac|iP/.test(navigator.platform);

export function shortcutLabel(key: string): string {
  return isApple ? `⌘${key}` : `Ctrl ${key}`;
}

function actionFor(event: KeyboardEvent): (() => void) | null {
  const key = event.key.toLowerCase();
  const inDialog = document.querySelector('[role=dialog]') !== null;
  if (!(isApple ? event.metaKey : event.ctrlKey)) {
    if (key !== '/' || inDialog || (event.target as Element).matches('input, textarea')) return null;
    return () => document.querySelector<HTMLElement>('main [role=combobox], main [type=search]')?.focus();
  }
  if (event.altKey) return null;
  if (key === 'k' && navigation.dialog === 'commands') return () => (navigation.dialog = null);
  if (inDialog) return null;
  if (key === 'k') return () => (navigation.dialog = 'commands');
  // The desktop app's menu owns the rest.
  if (host.isDesktop) return null;
  if (key === 'o') return () => runShellCommand({ type: 'import', paths: [] });
  const view = views.find((entry) => entry.key === key);
  return view ? () => (navigation.view = view.name) : null;
}

export function handleShortcut(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}
