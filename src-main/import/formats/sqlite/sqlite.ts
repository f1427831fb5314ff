import { type Format, streamFormat } from '../Format.js';

export const sqlite: Format = streamFormat(
  {
    id: 'sqlite',
    name: 'SQLite database',
    matches: (file) => file.magic.toString('latin1', 0, 16) === 'SQLite format 3\0',
  },
  async (file, reading) => (await import('./readDatabase.js')).readDatabase(file, reading),
);
