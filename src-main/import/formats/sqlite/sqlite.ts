import { type Format, Stage } from '../Format.js';

export const sqlite: Format = {
  id: 'sqlite',
  name: 'SQLite database',
  matches: (file) => file.magic.toString('latin1', 0, 16) === 'SQLite format 3\0',
  async open(file) {
    const { readDatabase } = await import('./readDatabase.js');
    return [
      {
        name: file.name,
        format: 'sqlite',
        stage: Stage.records,
        table: null,
        read: (reading) => readDatabase(file, reading),
      },
    ];
  },
};
