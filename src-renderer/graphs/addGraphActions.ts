import FolderOpen from '@lucide/svelte/icons/folder-open';
import Globe from '@lucide/svelte/icons/globe';
import Upload from '@lucide/svelte/icons/upload';
import { importFlow } from '../importing/importFlow.svelte.js';
import { navigation } from '../shell/navigation.svelte.js';
import type { MenuItem } from '../ui/MenuItem.js';

export const addGraphActions: MenuItem[] = [
  { label: 'Import files', icon: Upload, run: () => importFlow.pick('files') },
  { label: 'Import a folder', icon: FolderOpen, run: () => importFlow.pick('folder') },
  { label: 'Add a SPARQL endpoint', icon: Globe, run: () => (navigation.dialog = 'add-remote') },
];
