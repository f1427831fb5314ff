import type { Box, BoxRole } from './Diagram.js';

/** Names of colour tokens. */
export interface BoxLook {
  fill: string;
  line: string;
  text: string;
}

export type Emphasis = 'plain' | 'lit' | 'faded';

const looks: Record<BoxRole, BoxLook & { litLine: string }> = {
  start: { fill: 'accent-soft', line: 'accent-line', litLine: 'accent', text: 'accent-text' },
  entity: { fill: 'raised', line: 'line-strong', litLine: 'accent', text: 'text' },
  answer: { fill: 'good-soft', line: 'good-line', litLine: 'good', text: 'good-text' },
  fold: { fill: 'hover', line: 'line-strong', litLine: 'accent', text: 'text-soft' },
  relation: { fill: 'surface', line: 'surface', litLine: 'surface', text: 'text-muted' },
};

export function emphasisOf(paths: number[], lit: ReadonlySet<number>): Emphasis {
  if (lit.size === 0) return 'plain';
  return paths.some((path) => lit.has(path)) ? 'lit' : 'faded';
}

export function boxLook({ role }: Box, emphasis: Emphasis): BoxLook {
  const look = looks[role];
  if (emphasis === 'faded') return { fill: 'surface', line: 'line', text: 'text-muted' };
  if (emphasis === 'plain') return look;
  return { fill: look.fill, line: look.litLine, text: role === 'relation' ? 'accent-text' : look.text };
}

export function fontOf({ role }: Pick<Box, 'role'>): string {
  return `${role === 'relation' ? '450 12px' : '520 13px'} "Inter Variable", system-ui, sans-serif`;
}
