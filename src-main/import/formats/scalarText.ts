/** A cell or property as text. Anything that is not a single value gives none. */
export function scalarText(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return '';
  return value.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, '');
}
