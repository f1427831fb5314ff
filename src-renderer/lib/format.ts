import type { NodeRef, Progress } from '../api.js';

const locale = 'en';
const wholeNumbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 0 });
const compactNumbers = new Intl.NumberFormat(locale, { notation: 'compact', maximumFractionDigits: 1 });
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const relativeTimes = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' });
const lists = new Intl.ListFormat('en-GB');

export function formatCount(count: number): string {
  return wholeNumbers.format(count);
}

export function formatCompact(count: number): string {
  return compactNumbers.format(count);
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatPercent(share: number, digits = 0): string {
  return `${(share * 100).toFixed(digits)}%`;
}

/** An estimate never reads as certain, either way. */
export function formatChance(share: number): string {
  return share < 0.005 ? '<1%' : formatPercent(Math.min(share, 0.99));
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  let value = bytes;
  let unit = 0;
  for (; value >= 999.5 && unit < units.length - 1; unit++) value /= 1000;
  return `${value.toFixed(unit > 0 && value < 9.95 ? 1 : 0)} ${units[unit]}`;
}

export function formatDuration(ms: number): string {
  if (ms < 9.95) return `${ms.toFixed(1)} ms`;
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 9950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatAgo(isoTime: string, now = Date.now()): string {
  const minutes = Math.floor((now - Date.parse(isoTime)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return relativeTimes.format(-minutes, 'minute');
  if (minutes < 24 * 60) return relativeTimes.format(-Math.floor(minutes / 60), 'hour');
  if (minutes < 7 * 24 * 60) return relativeTimes.format(-Math.floor(minutes / (24 * 60)), 'day');
  return dates.format(new Date(isoTime));
}

export function formatList(items: string[], most = Infinity): string {
  if (items.length <= most) return lists.format(items);
  return lists.format([...items.slice(0, most), `${formatCount(items.length - most)} more`]);
}

export function formatProgress({ done, total, unit, perSecond, secondsLeft }: Progress): string {
  const amount = (value: number): string => (unit === 'bytes' ? formatBytes(value) : `${formatCount(value)} ${unit}`);
  const start = unit === 'bytes' ? formatBytes(done) : formatCount(done);
  return [
    total ? `${start} of ${amount(total)}` : done > 0 && amount(done),
    perSecond && perSecond >= 1 && `${amount(perSecond)}/s`,
    secondsLeft && secondsLeft >= 1 && `${formatDuration(Math.round(secondsLeft) * 1000).replace('.0', '')} left`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function nameOf(node: Pick<NodeRef, 'name' | 'kind'>): string {
  return node.kind === 'nameless' ? 'unnamed' : node.name;
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path;
}

export function hostOf(url: string): string {
  return (URL.canParse(url) && new URL(url).host) || url;
}

/** A file name, without its ending, that every platform accepts. */
export function fileStem(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['frag'];
  return [...words.join('-')].slice(0, 60).join('');
}
