import { expect, test } from 'vitest';
import { describeWith } from '../support/requirements.js';
import { filmRows, type Row } from '../support/testEngine.js';
import { checkAccessibility } from './checkAccessibility.js';
import { answerChips, button, goTo, region } from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

const hostile = '<img src=x onerror=alert(1)>';
const many = Array.from({ length: 30 }, (_, at): Row[] => [
  [`thing ${at}`, 'type', at === 0 ? hostile : `kind${at}`],
  [`thing ${at}`, `link${at}`, `thing ${at >> 1}`],
]).flat();

describeWith(appNeeds, 'the Schema view', () => {
  const app = useApp({ many });

  test('opens a type as a table, and edits the vocabulary, by keyboard', async () => {
    await app.engine.importRows('films', filmRows);
    const page = await app.open({ graph: 'films' });
    await page.keyboard.press('ControlOrMeta+3');
    await button(page, 'director, 4 members').press('Enter');
    await button(region(page, 'director'), 'Ridley Scott').waitFor();
    await button(page, 'film, 5 members').press('Enter');
    await page.getByRole('row', { name: /release year.*1950 to 1982/ }).waitFor();

    await button(page, 'Edit the words for directed by').press('Enter');
    await page.getByLabel('Name', { exact: true }).fill('made by');
    await page.keyboard.press('Enter');
    await page.getByRole('group', { name: 'Diagram of the schema' }).getByText('made by', { exact: true }).waitFor();

    await button(page, 'Define a word').press('Enter');
    await page.getByLabel('Word', { exact: true }).fill('early');
    await page.getByLabel('Condition').fill('it.year < 1960');
    await page.keyboard.press('Enter');
    await page
      .getByRole('alert')
      .getByText(/line 1, column 4/)
      .waitFor();
    await page.getByLabel('Condition').fill('it.release_year < 1960');
    await page.keyboard.press('Enter');
    const terms = page.getByRole('list', { name: 'Terms' }).getByRole('listitem');
    await eventually(() => terms.count()).toBe(2);
    await checkAccessibility(page, 'the schema');

    await button(page, 'Remove made by').press('Enter');
    await eventually(() => terms.count()).toBe(1);
    await page.getByText('Removed “made by”.').locator('..').getByRole('button', { name: 'Undo' }).press('Enter');
    await eventually(() => terms.count()).toBe(2);

    await page.getByRole('radio', { name: 'Properties' }).press('ArrowRight');
    await page
      .getByRole('grid')
      .getByRole('row', { name: /Vertigo.*Alfred Hitchcock.*1958/ })
      .waitFor();
    await button(page, 'Build a question on these').press('Enter');
    await eventually(() => answerChips(page).count()).toBe(5);
  });

  test('draws a part of a large schema, and the neighbours of a chosen type, with names as text', async () => {
    const page = await app.open({ graph: 'many' });
    await goTo(page, 'Schema');
    await page.getByText('10 of 31 types are drawn.').waitFor();
    await page.getByRole('combobox', { name: 'Type' }).selectOption({ label: 'kind1 · 1' });
    const boxes = page.getByRole('group', { name: 'Diagram of the schema' }).getByRole('button');
    await eventually(async () => (await boxes.locator('.title bdi').allInnerTexts()).sort()).toEqual(
      [hostile, 'class', 'kind1', 'kind2', 'kind3'].sort(),
    );
    expect(await page.locator('main img').count()).toBe(0);
    await button(page, 'Back to the overview').click();
    await eventually(() => boxes.count()).toBe(10);
  });
});
