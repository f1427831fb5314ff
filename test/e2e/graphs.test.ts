import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { describeWith } from '../support/requirements.js';
import { filmRows, toTsv } from '../support/testEngine.js';
import { firstJourney, writeJourneyGraph } from './firstJourney.js';
import { answerChips, ask, browserChooser, button, downloaded, goTo, region, untilAnswered } from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const data = new DataTransfer();
      data.items.add(new File([text], name));
      return data;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await page.getByText('Drop to import').waitFor();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

describeWith(appNeeds, 'graphs in the window', () => {
  const app = useApp();
  const graphNames = async () => (await app.engine.call('graphs.list', {})).map(({ name }) => name);

  test('a first launch answers a suggested question on the sample graph', async () => {
    const page = await app.open();
    await page.getByRole('heading', { name: 'Ask countries' }).waitFor();
    await page.getByText('Your questions stay on this machine.').waitFor();
    await button(region(page, 'Bring your own data'), 'Import a folder').waitFor();
    await untilAnswered(page, () => button(page, /capital of Australia/).click());
    expect(await answerChips(page).allInnerTexts()).toEqual(['Canberra']);
    expect(page.url()).not.toContain('token');
  });

  test('the first journey: import, ask, inspect a path, correct, retrain, get the better answer', async () => {
    await firstJourney(await app.open(), { file: writeJourneyGraph(app.engine.folder) });
  });

  test('a dropped table is previewed, remapped, imported, and its bad line reported', async () => {
    const page = await app.open();
    const dialog = page.getByRole('dialog');
    const firstFact = () =>
      dialog.getByRole('group', { name: 'First facts' }).getByRole('row').nth(1).getByRole('cell').allInnerTexts();
    await drop(
      page,
      'rivers.csv',
      'head;relation;tail\nEgypt;flows through;Nile\nPeru;flows through;Amazon\nbroken\nMali;flows through;Niger\n',
    );
    await eventually(firstFact).toEqual(['Egypt', 'flows through', 'Nile']);
    expect(await dialog.getByLabel('Separator').inputValue()).toBe(';');
    await dialog.getByLabel('From column').selectOption({ label: 'tail' });
    await eventually(firstFact).toEqual(['Nile', 'flows through', 'Egypt']);

    await dialog.getByLabel('Refuse the import if any line is bad').check();
    await button(dialog, 'Import').click();
    expect(await dialog.getByRole('alert').innerText()).toContain('line 4');
    expect(await graphNames()).not.toContain('rivers');

    await dialog.getByLabel('Refuse the import if any line is bad').uncheck();
    await button(dialog, 'Import').click();
    const skipped = dialog.getByRole('group', { name: 'Skipped records' }).getByRole('cell');
    await eventually(() => skipped.allInnerTexts()).toEqual(['rivers.csv', '4', expect.stringContaining('column')]);
    await button(dialog, 'Ask a question').click();
    expect(await ask(page, 'What does the Niger flow through?')).toEqual(['Mali']);
  });

  test('a file that is no graph is explained, and cannot be imported', async () => {
    const page = await app.open();
    const before = await graphNames();
    await drop(page, 'empty.csv', '');
    await page
      .getByRole('dialog')
      .getByText(/is empty/)
      .first()
      .waitFor();
    expect(await page.getByRole('dialog').getByRole('button', { name: 'Import', disabled: false }).count()).toBe(0);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
    expect(await graphNames()).toEqual(before);
  });

  test('a folder is imported, added to, renamed, exported and deleted', async () => {
    const folder = join(app.engine.folder, 'cinema');
    mkdirSync(folder);
    writeFileSync(join(folder, 'films.tsv'), toTsv(filmRows.slice(0, 10)));
    writeFileSync(join(folder, 'people.tsv'), toTsv(filmRows.slice(10)));
    const page = await app.open();
    const dialog = page.getByRole('dialog');
    const more = async (item: string | RegExp) => {
      await button(page, 'More actions').click();
      await page.getByRole('menuitem', { name: item }).click();
    };

    await goTo(page, 'Graphs');
    await browserChooser(page)(() => button(page, 'Import a folder').click(), folder);
    await button(dialog, 'Import').click();
    await button(dialog, 'Done').click();
    await browserChooser(page)(
      () => button(page, 'Add files').click(),
      app.engine.writeFile('more.tsv', 'Ran\tdirected_by\tAkira Kurosawa\n'),
    );
    await button(dialog, 'Add to the graph').click();
    await button(dialog, 'Done').click();
    await eventually(() => region(page, 'Files').getByRole('listitem').count()).toBe(3);
    expect(await region(page, 'cinema').getByRole('definition').first().innerText()).toBe('15');

    await page.getByRole('switch', { name: 'Search born in' }).click();
    await page.getByRole('switch', { name: 'Search born in', checked: false }).waitFor();

    await more('Rename');
    await dialog.getByLabel('Name').fill('countries');
    await button(dialog, 'Rename').click();
    expect(await dialog.getByRole('alert').innerText()).toContain('countries');
    await dialog.getByLabel('Name').fill('Films & co');
    await button(dialog, 'Rename').click();
    await region(page, 'Films & co').waitFor();

    const { name, bytes } = await downloaded(page, () => more(/Export as a table/));
    expect(name).toBe('films-co.tsv');
    expect(bytes.toString()).toContain('Ran\tdirected_by\tAkira Kurosawa');

    await more('Delete');
    await button(dialog, 'Delete').click();
    await region(page, 'Films & co').waitFor({ state: 'hidden' });
    expect(await graphNames()).not.toContain('Films & co');
  });
});
