import type { ViewName } from '../api.js';

class Navigation {
  view = $state<ViewName>('ask');
  /** The dialogs that can be opened from anywhere. */
  dialog = $state<'commands' | 'add-remote' | null>(null);
}

export const navigation = new Navigation();
