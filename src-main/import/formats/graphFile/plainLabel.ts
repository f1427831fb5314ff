import { decodeHTML } from 'entities';

/** A drawn label on one line. yEd's may be HTML. */
export function plainLabel(label: string): string {
  const text = /^\s*<html>/i.test(label)
    ? decodeHTML(label.replace(/<(br|\/?(p|div|li|tr|td|h\d))\b[^<>]*>/gi, ' ').replace(/<[^<>]*>/g, ''))
    : label;
  return text.replace(/\s+/g, ' ').trim();
}
