import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { KillRounds } from './KillRounds.js';

test('a killed engine leaves every graph whole, every acknowledged label, and no leftovers', async () => {
  const rounds = new KillRounds(temporaryFolder(), { seed: 1, films: 100 });
  await rounds.prepare(['replace', 'add', 'train']);
  const outcomes = [
    await rounds.play('replace', 'time'),
    await rounds.play('add', 'step'),
    await rounds.play('label', 'time'),
    await rounds.play('train', 'time'),
  ];
  expect(outcomes.filter((outcome) => outcome !== 'finished first')).not.toEqual([]);
});
