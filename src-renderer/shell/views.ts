import Boxes from '@lucide/svelte/icons/boxes';
import ChartColumn from '@lucide/svelte/icons/chart-column';
import Compass from '@lucide/svelte/icons/compass';
import Database from '@lucide/svelte/icons/database';
import GraduationCap from '@lucide/svelte/icons/graduation-cap';
import MessageCircleQuestionMark from '@lucide/svelte/icons/message-circle-question-mark';
import Settings from '@lucide/svelte/icons/settings';
import Workflow from '@lucide/svelte/icons/workflow';
import type { ViewName } from '../api.js';
import type { Icon } from '../ui/Icon.js';

export interface ViewEntry {
  name: ViewName;
  title: string;
  icon: Icon;
  /** Opens it with Ctrl or Cmd, as the desktop menu does. */
  key: string;
}

export const views: ViewEntry[] = [
  { name: 'ask', title: 'Ask', icon: MessageCircleQuestionMark, key: '1' },
  { name: 'explore', title: 'Explore', icon: Compass, key: '2' },
  { name: 'schema', title: 'Schema', icon: Workflow, key: '3' },
  { name: 'graphs', title: 'Graphs', icon: Database, key: '4' },
  { name: 'learn', title: 'Learn', icon: GraduationCap, key: '5' },
  { name: 'evaluate', title: 'Evaluate', icon: ChartColumn, key: '6' },
  { name: 'models', title: 'Models', icon: Boxes, key: '7' },
  { name: 'settings', title: 'Settings', icon: Settings, key: ',' },
];
