import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import {
  answerChips,
  ask,
  browserChooser,
  button,
  choose,
  type ChooseFile,
  drawing,
  goTo,
  paintedShare,
  pathRows,
  pressByKeyboard,
  reading,
  region,
  untilAnswered,
} from './steps.js';

const services = ['Atlas', 'Borealis', 'Cobalt', 'Drumlin', 'Estuary', 'Fjord'];
// Names that mean nothing, since the ranker also weighs what an answer's name says that it is.
const teams = {
  day: ['Dovrik', 'Dalmun', 'Dresko', 'Duvane', 'Dolbet', 'Darsup'],
  night: ['Nerlox', 'Nuvatt', 'Nimbry', 'Nolkar', 'Nazeth', 'Nurvim'],
};

/** Each service has two teams, so only its owner can say which of them "the team" is. */
export function writeJourneyGraph(folder: string): string {
  const rows = services.flatMap((service, at) => [
    `${service},day team,${teams.day[at]}`,
    `${service},night team,${teams.night[at]}`,
  ]);
  const file = join(folder, 'services.csv');
  writeFileSync(file, ['subject,predicate,object', ...rows, ''].join('\n'));
  return file;
}

/** Import, ask, inspect a path, mend the reading, retrain, and get the better answer. */
export async function firstJourney(
  page: Page,
  { file, chooseFile = browserChooser(page) }: { file: string; chooseFile?: ChooseFile },
): Promise<void> {
  const dialog = page.getByRole('dialog');
  await goTo(page, 'Graphs');
  await chooseFile(() => button(page, 'Import files').click(), file);
  await dialog.getByRole('group', { name: 'First facts' }).getByText('Dovrik').waitFor();
  await button(dialog, 'Import').click();
  await dialog.getByText('“services” is ready').waitFor();
  expect(await dialog.getByRole('definition').allInnerTexts()).toEqual(['12', '18', '2', '0']);
  await button(dialog, 'Ask a question').click();

  // Whichever team the built-in model prefers, this user means the other.
  const [guess] = await ask(page, 'What is the team of Cobalt?');
  const [given, meant] = guess === teams.day[2] ? (['day', 'night'] as const) : (['night', 'day'] as const);
  expect(guess).toBe(teams[given][2]);
  expect(await ask(page, 'What is the team of Atlas?')).toEqual([teams[given][0]]);

  expect(await drawing(page).locator('[data-role]').allInnerTexts()).toEqual([
    'Atlas',
    teams[given][0],
    `${given} team →`,
  ]);
  expect(await paintedShare(page)).toBeGreaterThan(0.01);
  await pathRows(page).getByRole('button').first().click();
  await drawing(page).locator('[data-role=answer][data-emphasis=lit]').waitFor();
  expect(await answerChips(page).getAttribute('aria-pressed')).toBe('true');

  await pressByKeyboard(button(reading(page), new RegExp(`${given} team`)));
  await choose(page, `${meant} team →`);
  expect(await answerChips(page).allInnerTexts()).toEqual([teams[meant][0]]);
  await untilAnswered(page, () => pressByKeyboard(button(page, 'This is what I meant')));
  expect(await answerChips(page).allInnerTexts()).toEqual([teams[meant][0]]);

  await goTo(page, 'Learn');
  await region(page, 'Labels').getByText('What is the team of Atlas?').waitFor();
  await button(page, 'Retrain').click();
  await region(page, 'Versions').getByRole('listitem').filter({ hasText: 'Version 1' }).getByText('In use').waitFor();

  expect(await ask(page, 'What is the team of Cobalt?')).toEqual([teams[meant][2]]);
}
