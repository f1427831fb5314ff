import { parse } from 'csv-parse/sync';
import type { Page } from 'playwright-core';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/requirements.js';
import { shopFiles } from '../support/shopFiles.js';
import { checkAccessibility } from './checkAccessibility.js';
import {
  answerChips,
  ask,
  button,
  choose,
  downloaded,
  drawing,
  grid,
  gridRows,
  pathRows,
  pressByKeyboard,
  reading,
  region,
  untilAnswered,
} from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

const rowCount = 100_000;

async function add(page: Page, ...labels: string[]) {
  await pressByKeyboard(button(reading(page), 'Add'));
  await choose(page, ...labels);
}

async function runCypher(page: Page, cypher: string) {
  await page.getByRole('textbox', { name: 'Cypher' }).fill(cypher);
  await page.keyboard.press('ControlOrMeta+Enter');
}

describeWith(appNeeds, 'readings and results in the window', () => {
  const app = useApp();
  const labels = async () => (await app.engine.call('labels.list', { graph: 'shop' })).labels;

  beforeAll(async () => {
    const paths = Object.entries(shopFiles).map(([name, text]) => app.engine.writeFile(name, text));
    await app.engine.call('import.run', { graph: 'shop', paths });
  });

  test('a plan is built, changed, pinned and run again with no typing and no mouse', async () => {
    const page = await app.open({ graph: 'shop' });
    await pressByKeyboard(button(page, 'Build a question without typing'));
    await choose(page, 'products');
    await add(page, 'Condition', 'supplier →', 'Alder Works');
    await add(page, 'Order', 'price', 'largest first');
    expect(await gridRows(page)).toEqual(['Desk: 120', 'Shelf: 80', 'Stool: 20']);
    expect(await drawing(page).locator('[data-role=entity]').allInnerTexts()).toEqual(['120', '80', '20']);

    await pressByKeyboard(button(reading(page), /Alder Works/));
    await page.getByRole('option', { name: 'Birch Mill 2' }).waitFor();
    await checkAccessibility(page, 'a table, a chart and a list of choices');
    await choose(page, 'Birch Mill');
    await pressByKeyboard(button(page, 'Add a column'));
    await choose(page, 'weight');
    expect(await gridRows(page)).toEqual(['Lamp: 35: 2', 'Pencil: 1: 0.01']);
    await page.keyboard.press('ControlOrMeta+z');
    await eventually(() => gridRows(page)).toEqual(['Lamp: 35', 'Pencil: 1']);

    await pressByKeyboard(button(page, 'Pin this question'));
    await pressByKeyboard(button(page, 'New question'));
    await page.reload();
    await pressByKeyboard(button(region(page, 'Pinned'), /^Products.*Birch Mill/));
    await eventually(() => gridRows(page)).toEqual(['Lamp: 35', 'Pencil: 1']);
    expect(await labels()).toEqual([]);
  });

  test('a grouped question gives a table and a chart, and follow-ups form a thread', async () => {
    const page = await app.open({ graph: 'shop' });
    await ask(page, 'How many suppliers are there in each town?');
    const cells = (await gridRows(page)).map((row) => row.split(': ').sort().join(' in '));
    expect(cells.sort()).toEqual(['1 in York', '2 in Leeds']);
    await page.getByRole('figure').getByRole('img', { name: 'Leeds: 2' }).waitFor();

    await pressByKeyboard(button(page, /^Remove the context/));
    expect(await ask(page, 'What is the price of the Desk?')).toEqual(['120']);
    expect(await ask(page, 'What about the Lamp?')).toEqual(['35']);
    const thread = page.getByRole('list', { name: 'Earlier in this thread' });
    expect(await thread.getByRole('listitem').allInnerTexts()).toEqual([expect.stringContaining('price of the Desk')]);
    await untilAnswered(page, () => pressByKeyboard(thread.getByRole('button')));
    expect(await answerChips(page).allInnerTexts()).toEqual(['120']);

    await ask(page, 'What about the Lamp?');
    await untilAnswered(page, () => pressByKeyboard(button(page, 'Ask it on its own')));
    expect([await thread.count(), await reading(page).getByText('price').count()]).toEqual([0, 0]);
  });

  test('a word that was not understood is marked, taught, and then used', async () => {
    const page = await app.open({ graph: 'shop' });
    await ask(page, 'Which products are splurgy?');
    await pressByKeyboard(button(page, 'splurgy: not used. Teach it'));
    await untilAnswered(page, () => choose(page, 'A condition', 'products', 'price', 'at least', '80'));
    expect((await answerChips(page).allInnerTexts()).sort()).toEqual(['Desk', 'Shelf']);

    // A word need not be marked to be taught.
    await pressByKeyboard(button(page, 'Teach a word'));
    await pressByKeyboard(button(page.getByRole('group', { name: 'Words of the question' }), 'splurgy'));
    await untilAnswered(page, () => choose(page, 'A condition', 'products', 'price', 'at least', '120'));
    expect(await answerChips(page).allInnerTexts()).toEqual(['Desk']);
  });

  test('a decline lists the nearest readings with their answers, and one of them can be meant', async () => {
    await app.engine.call('settings.update', { changes: { 'pipeline.default.declineAbove': 0 } });
    onTestFinished(async () => void (await app.engine.call('settings.reset', {})));
    const page = await app.open({ graph: 'shop' });
    expect(await ask(page, 'What is the flarbly weight of the Shelf?')).toEqual([]);
    const nearest = page.getByRole('list', { name: 'Nearest readings' }).getByRole('listitem').first();
    expect(await nearest.innerText()).toMatch(/weight of Shelf\s+45/);
    await button(page, /^Teach it (a word|“flarbly”)$/).waitFor();
    await checkAccessibility(page, 'a decline');
    await untilAnswered(page, () => pressByKeyboard(button(nearest, 'I meant this')));
    expect(await answerChips(page).allInnerTexts()).toEqual(['45']);
  });

  test('a correction that no reading reaches is saved, and says that it changes nothing', async () => {
    const page = await app.open({ graph: 'shop' });
    const dialog = page.getByRole('dialog');
    await ask(page, 'What is the price of the Stool?');
    await button(page, 'Correct it').click();
    await dialog.getByRole('combobox').fill('987');
    await dialog.getByRole('option', { name: /987/ }).click();
    await untilAnswered(page, () => button(dialog, 'Save and ask again').click());
    await region(page, 'Answer').getByText('nothing changes').waitFor();
    expect(await answerChips(page).allInnerTexts()).toEqual(['20']);
    expect((await labels())[0]).toMatchObject({ answers: [{ id: '987' }] });
  });

  test('the sentences on edges show in full under their paths, as text', async () => {
    const sentence = `The <b>oak</b> stands over the fern${', and has done so for many a year'.repeat(8)}.`;
    const table = `source,relation,target,description\nOak,shades,Fern,"${sentence}"\nFern,shades,Moss,It is low.\n`;
    await app.engine.call('import.run', { graph: 'wood', paths: [app.engine.writeFile('wood.csv', table)] });
    const page = await app.open({ graph: 'wood' });
    await ask(page, 'How are Moss and Oak related?');
    await region(page, 'Answer').getByText('Moss and Oak are 2 steps apart, through Fern.').waitFor();
    await eventually(() => pathRows(page).getByRole('paragraph').allInnerTexts()).toEqual(['It is low.', sentence]);
  });

  test('Cypher is copied, refused with its place, and run; so are the card, the paths and the outline shown', async () => {
    const page = await app.open({ graph: 'shop', permissions: ['clipboard-read', 'clipboard-write'] });
    await button(page, 'Build a question without typing').click();
    await choose(page, 'suppliers');
    await button(page, 'Cypher').click();
    await button(page, 'Copy').click();
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^MATCH \(\w+:suppliers\)/);
    await runCypher(page, 'MATCH (s:suppliers) DELETE s');
    expect(await page.getByRole('alert').innerText()).toContain('line 1');
    expect(await answerChips(page).count()).toBe(3);
    await runCypher(page, 'MATCH (s:suppliers) RETURN s, s.founded ORDER BY s.founded DESC LIMIT 1');
    await eventually(() => gridRows(page)).toEqual(['Cedar Yard: 30 Jun 2015']);

    await ask(page, 'Tell me about the Lamp');
    await button(page.getByRole('article', { name: 'About Lamp' }), 'Birch Mill').click();
    await page.getByRole('article', { name: 'About Birch Mill' }).getByText('York').waitFor();
    await checkAccessibility(page, 'an entity card and the Cypher');
    await ask(page, 'How are the Desk and the Stool related?');
    expect(await pathRows(page).first().locator('bdi').allInnerTexts()).toEqual(['Desk', 'Alder Works', 'Stool']);
    await ask(page, 'What is in this graph?');
    await button(page, 'Open the schema').waitFor();
  });

  test('a hundred thousand rows scroll, sort, filter and export with a screenful in the page', async () => {
    const lines = Array.from({ length: rowCount }, (_, at) => `${at},Parcel ${at},${(at * 7919) % rowCount}`);
    const paths = [app.engine.writeFile('parcels.csv', ['id,name,grams', ...lines].join('\n'))];
    await app.engine.call('import.run', { graph: 'parcels', paths });
    const page = await app.open({ graph: 'parcels' });
    await button(page, 'Build a question without typing').click();
    await choose(page, 'parcels');
    await add(page, 'Column', 'grams');
    await button(page, 'Load all').click();
    await page.getByText('100,000 rows', { exact: true }).waitFor();

    await button(grid(page), 'grams').click();
    await eventually(async () => (await gridRows(page)).slice(0, 2)).toEqual(['Parcel 0: 0', 'Parcel 17679: 1']);
    await grid(page).press('End');
    await eventually(async () => (await gridRows(page)).at(-1)).toBe('Parcel 82321: 99,999');
    expect(await grid(page).getByRole('row').count()).toBeLessThan(40);

    await page.getByLabel('Filter rows').fill('parcel 82321');
    await page.getByText('2 of 100,000 rows').waitFor();
    const { bytes } = await downloaded(page, () => button(page, 'Save these rows as CSV').click());
    expect(parse(bytes, { bom: true }).at(-1)).toEqual(['Parcel 82321', '99999']);
  });
});
