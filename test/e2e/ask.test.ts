import { parse } from 'csv-parse/sync';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/requirements.js';
import { filmRows, type Row } from '../support/testEngine.js';
import { launchBrowser } from './launchBrowser.js';
import {
  answerChips,
  ask,
  button,
  choose,
  downloaded,
  drawing,
  goTo,
  grid,
  gridRows,
  inkedShare,
  pathRows,
  pickEntity,
  reading,
  region,
  untilAnswered,
} from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

const tag = '<img src=x onerror="document.title=1">';
const formula = '=HYPERLINK("x","y")';
const hostileNames = [tag, formula, '__proto__'];
const hostile = hostileNames.map((name): Row => ['Box', 'holds', name]);
const shelf = Array.from({ length: 300 }, (_, at): Row => ['Library', 'owns', `Volume ${at + 100}`]);

const boxes = (page: Page, role: string) => drawing(page).locator(`[data-role=${role}]`);
const litInDrawing = (page: Page) => drawing(page).locator('[data-role=answer][data-emphasis=lit]').allInnerTexts();

describeWith(appNeeds, 'asking in the window', () => {
  const app = useApp({ films: filmRows, corrected: filmRows, hostile, shelf });
  const labels = async (graph: string) => (await app.engine.call('labels.list', { graph })).labels;

  test('the keyboard alone completes a name, asks, walks the drawing and finds the answer again', async () => {
    const page = await app.open({ graph: 'films' });
    await page.keyboard.press('Enter');
    await page.getByRole('alert').getByText('The question is empty').waitFor();
    await page.keyboard.type('Who directed blade r');
    await page.getByRole('option', { name: /Blade Runner/ }).waitFor();
    await page.keyboard.press('Tab');
    await untilAnswered(page, () => page.keyboard.press('Enter'));
    expect(await answerChips(page).allInnerTexts()).toEqual(['Ridley Scott']);
    expect(await region(page, 'Answer').innerText()).toMatch(/\d+% confident\s+Read off the graph/);

    await button(drawing(page), 'Blade Runner').focus();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await button(drawing(page), 'Ridley Scott').and(page.locator(':focus[aria-pressed=true]')).waitFor();

    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('dialog').getByRole('combobox').and(page.locator(':focus')).waitFor();
    await page.keyboard.type('settings');
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: 'Settings' }).waitFor();

    // Focus must not be lost with the dialog, nor Back leave the app.
    await page.locator('main:focus').waitFor();
    await page.goBack();
    await answerChips(page).waitFor();

    await ask(page, 'Who directed Jaws?');
    await ask(page, 'Who directed Jaws?');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('ArrowUp');
    await eventually(() => page.getByRole('combobox', { name: 'Question' }).inputValue()).toBe(
      'Who directed Blade Runner',
    );
    await page.reload();
    await eventually(() => region(page, 'History').getByRole('listitem').count()).toBe(2);
    expect(await region(page, 'History').locator('li [tabindex="0"]').count()).toBe(1);
    await answerChips(page).waitFor();
    await page.getByLabel('Search history').fill('blade');
    await eventually(() => region(page, 'History').getByRole('listitem').allInnerTexts()).toEqual([
      'Who directed Blade Runner',
    ]);
    await untilAnswered(page, () => button(page, 'Who directed Blade Runner').click());
    expect(await answerChips(page).allInnerTexts()).toEqual(['Ridley Scott']);
  });

  test('counts, yes or no, a declined question, and the paper preset with its stages', async () => {
    const page = await app.open({ graph: 'films' });
    const figure = () => region(page, 'Answer').locator('.figure').innerText();
    await ask(page, 'How many films did Ridley Scott direct?');
    expect(await figure()).toBe('2');
    await ask(page, 'Was Jaws directed by Akira Kurosawa?');
    expect(await figure()).toBe('No');
    await button(page, 'Correct it').click();
    await untilAnswered(page, () => button(page.getByRole('dialog'), 'Yes').click());
    expect(await labels('films')).toMatchObject([{ truth: true }]);
    await app.engine.call('labels.delete', { graph: 'films', ids: (await labels('films')).map(({ id }) => id) });
    expect(await ask(page, 'Who directed Casablanca?')).toEqual([]);
    await page.getByRole('heading', { name: /^(Name not found|Not in this graph)$/ }).waitFor();

    await button(page, 'Question options').click();
    await page.getByRole('radio', { name: 'Paper' }).check();
    await page.keyboard.press('Escape');
    expect(await ask(page, 'Jaws was directed by whom?')).toEqual(['Steven Spielberg']);
    const drawnAtFirst = await boxes(page, 'relation').count();
    await page.getByLabel('Also draw paths that miss the answer').check();
    expect(await boxes(page, 'relation').count()).toBeGreaterThan(drawnAtFirst);
    await page.getByText('How the answer was found').click();
    await page.getByRole('rowheader', { name: /Prune entities/ }).waitFor();
  });

  test('a long answer is a table and a folded drawing, and they and the list light each other', async () => {
    const page = await app.open({ graph: 'shelf' });
    await ask(page, 'What does the Library own?');
    await region(page, 'Answer').getByText('300 rows').waitFor();
    const names = await gridRows(page);
    const cells = grid(page).getByRole('gridcell');
    expect(await boxes(page, 'answer').allInnerTexts()).toEqual(names.slice(0, 6));
    const lit = async () => [
      await litInDrawing(page),
      await grid(page).locator('.lit').allInnerTexts(),
      await pathRows(page).and(page.locator('.lit')).locator('.end').allInnerTexts(),
    ];
    for (const [at, target] of [cells, boxes(page, 'answer'), pathRows(page)].entries()) {
      await target.nth(at).hover();
      await eventually(lit).toEqual([[names[at]], [names[at]], [names[at]]]);
    }

    await button(drawing(page), '294 more, folded').click();
    await button(drawing(page), '282 more, folded').waitFor();
    await button(page, 'Fold again').click();

    await grid(page).press('End');
    await page.keyboard.press('Enter');
    const far = await cells.last().innerText();
    await page.mouse.move(0, 0);
    await eventually(lit).toEqual([[far], [far], [far]]);

    const { name, bytes } = await downloaded(page, () => button(page, 'Save as PNG').click());
    expect(name).toBe('what-does-the-library-own.png');
    // Its text alone would cover far less.
    expect(await inkedShare(page, bytes)).toBeGreaterThan(0.08);
  });

  test('names like a tag or a formula stay text on screen and in every export', async () => {
    const page = await app.open({ graph: 'hostile', permissions: ['clipboard-read', 'clipboard-write'] });
    const exportAs = async (item: string) => {
      await button(page, 'Export').click();
      await page.getByRole('menuitem', { name: item }).click();
    };
    const saved = async (format: string) =>
      (await downloaded(page, () => exportAs(`Save as ${format}`))).bytes.toString();

    expect((await ask(page, 'What does the Box hold?')).sort()).toEqual(hostileNames);
    for (const name of hostileNames) await button(drawing(page), name).waitFor();
    expect(await page.locator('main img').count()).toBe(0);

    await button(reading(page), 'Add').click();
    await choose(page, 'Condition', 'name', tag);
    expect(await answerChips(page).allInnerTexts()).toEqual([tag]);
    expect(await reading(page).innerText()).toContain(tag);
    await button(page, 'Cypher').click();
    await button(page, 'Run').click();
    await eventually(() => page.locator('main [aria-busy=true]').count()).toBe(0);
    expect([await answerChips(page).allInnerTexts(), await page.locator('img[src=x]').count()]).toEqual([[tag], 0]);
    for (let edit = 0; edit < 2; edit++) await button(page, 'Undo the change').click();

    const cells: string[] = parse(await saved('CSV'), { bom: true }).flat();
    expect(cells).toEqual(expect.arrayContaining([tag, `'${formula}`]));
    expect(cells.filter((cell) => cell.startsWith('='))).toEqual([]);
    expect(
      JSON.parse(await saved('JSON'))
        .answers.map(({ name }) => name)
        .sort(),
    ).toEqual(hostileNames);
    const markdown = await saved('Markdown');
    expect(markdown).toContain('\\<img src=x');
    expect(markdown).not.toMatch(/(?<!\\)</);
    await exportAs('Copy as Markdown');
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(markdown);

    await button(page, `Explore ${tag}`).click();
    await page.getByRole('heading', { name: tag }).waitFor();
    await button(region(page, 'Facts'), /^Box/).click();
    await page.getByRole('status').getByText('4 nodes, 3 edges', { exact: true }).waitFor();
    expect([await page.locator('main img').count(), await page.title()]).toEqual([0, 'hostile – FRAG Desktop']);
  });

  test('every kind of label is given in a click or two, counts at once, and can be changed', async () => {
    const page = await app.open({ graph: 'corrected' });
    const dialog = page.getByRole('dialog');
    const newest = async () => (await labels('corrected'))[0];
    const press = async (name: string) => {
      await button(page, name).first().click();
      await page.getByRole('button', { name, exact: true, pressed: true }).waitFor();
    };

    await ask(page, 'Who directed Alien?');
    await press('This answer is right');
    await press('This answer is wrong');
    expect(await labels('corrected')).toMatchObject([
      {
        verdict: 'wrong',
        source: 'person',
        plan: { kind: 'query' },
        topics: [{ name: 'Alien' }],
        answerId: expect.any(String),
      },
    ]);
    await button(page, 'This answer is wrong').click();
    await eventually(() => labels('corrected')).toEqual([]);
    await page.getByText('How the answer was found').click();
    await press('Complex');
    expect(await newest()).toMatchObject({ route: 'complex' });

    await ask(page, 'Who directed Runner?');
    await button(reading(page), /Blade Runner/).click();
    await choose(page, 'Vertigo');
    await untilAnswered(page, () => button(page, 'This is what I meant').click());
    expect(await newest()).toMatchObject({ topics: [{ name: 'Vertigo', mention: 'Runner' }] });
    expect(await ask(page, 'Who directed Runner?')).toEqual(['Alfred Hitchcock']);

    await ask(page, 'Who is behind Rashomon?');
    await button(page, 'Correct it').click();
    await pickEntity(dialog, 'Search for an answer, or type a value', 'Tokyo');
    await untilAnswered(page, () => button(dialog, 'Save and ask again').click());
    expect(await answerChips(page).allInnerTexts()).toEqual(['Tokyo']);

    await button(page, 'Question options').click();
    await page.getByRole('radio', { name: 'Paper' }).check();
    await page.keyboard.press('Escape');
    await ask(page, 'Who directed Jaws?');
    await press('This path is right');
    expect(await newest()).toMatchObject({ verdict: 'right', chain: [{ relation: 'directed_by', inverse: false }] });
    await button(page.getByRole('group', { name: 'Entities in the question' }), 'Jaws').click();
    await untilAnswered(page, () => pickEntity(dialog, 'Search for the one you meant', 'Alien'));
    expect(await newest()).toMatchObject({ topics: [{ name: 'Alien', mention: 'Jaws' }] });

    await goTo(page, 'Learn');
    const row = region(page, 'Labels').getByRole('listitem').filter({ hasText: 'Rashomon' });
    await button(row, 'Change this label').click();
    await dialog.getByLabel('What it says is').selectOption('Wrong');
    await button(dialog, 'Save').click();
    await row.getByRole('img', { name: 'Wrong' }).waitFor();
    await button(row, 'Delete this label').click();
    await row.waitFor({ state: 'hidden' });
    await button(page, 'Undo').last().click();
    await row.waitFor();
  });

  test('without WebGL the list has the paths, and Explore the facts', async () => {
    const browser = await launchBrowser({ webGl: false });
    onTestFinished(() => browser.close());
    const page = await app.open({ graph: 'films', browser });
    await ask(page, 'Where was the director of Vertigo born?');
    await page.getByText('The drawing needs WebGL').waitFor();
    expect((await pathRows(page).innerText()).replace(/\s+/g, ' ')).toMatch(
      /Vertigo directed.by → Alfred Hitchcock born.in → Leytonstone/,
    );
    await button(page, 'Explore Leytonstone').click();
    await region(page, 'Facts').getByText('Alfred Hitchcock').waitFor();
  });
});
