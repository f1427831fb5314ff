import { readdirSync } from 'node:fs';
import { dirname, sep } from 'node:path';

/** Staging folders, temporary files, and a graph's data beyond the one folder that is in use. */
export function leftoversIn(home: string): string[] {
  const paths = readdirSync(home, { recursive: true, encoding: 'utf8' });
  const data = paths.filter((path) => /data-[0-9a-f]+$/.test(path));
  return [
    ...paths.filter((path) => path.startsWith(`staging${sep}`) || path.endsWith('.tmp')),
    ...data.filter((path, index) => data.findIndex((other) => dirname(other) === dirname(path)) < index),
  ];
}
