/** Stands in a table where there is no value. */
export const absent = '–';

export function number(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(value: number, one: string, many = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

export function percent(share: number | null, decimals = 0): string {
  return share === null ? absent : `${(share * 100).toFixed(decimals)}%`;
}

export function bytes(value: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(value, 1)) / 3), units.length - 1);
  const scaled = value / 1000 ** power;
  return `${scaled.toFixed(power > 0 && scaled < 10 ? 1 : 0)} ${units[power]}`;
}

export function duration(ms: number): string {
  if (ms < 1000) return `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(ms < 10_000 ? 1 : 0)} s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor(seconds / 60) % 60} min`;
}

/** Local time, to the minute. */
export function moment(iso: string | null): string {
  const date = new Date(iso ?? NaN);
  if (Number.isNaN(date.getTime())) return absent;
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

export function oneLine(text: string): string {
  return text.replace(/[\t\n]+/g, ' ');
}

/** The first few of `total` names, and how many are left out. */
export function listed(names: string[], most: number, total = names.length): string {
  const shown = names.slice(0, most);
  return oneLine(shown.join(', ')) + (total > shown.length ? ` and ${number(total - shown.length)} more` : '');
}

/** An argument as it would be typed in a shell, for commands that the user may copy. */
export function quoted(text: string): string {
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_./:@-]*$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
