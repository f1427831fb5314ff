import type { Icon } from './Icon.js';

export interface MenuItem {
  label: string;
  icon: Icon;
  detail?: string;
  danger?: boolean;
  run: () => unknown;
}
