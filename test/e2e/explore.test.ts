import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { describeWith } from '../support/requirements.js';
import { filmRows, type Row } from '../support/testEngine.js';
import { button, downloaded, goTo, inkedShare, paintedShare, pathRows, pickEntity, region } from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

const hub = Array.from({ length: 5000 }, (_, at): Row => ['Hub', 'feeds', `Node ${at}`]);

/** The status loses its "Arranging" once the layout has settled. */
const settledAt = (page: Page, counts: string) => page.getByRole('status').getByText(counts, { exact: true }).waitFor();
const stage = (page: Page) => page.getByRole('img', { name: /^Drawing of/ });

describeWith(appNeeds, 'exploring in the window', () => {
  const app = useApp({ films: filmRows, hub });

  test('searches an entity, follows and draws its facts, and finds the paths between two', async () => {
    const page = await app.open({ graph: 'films' });
    const facts = region(page, 'Facts');
    await goTo(page, 'Explore');
    await pickEntity(page, 'Search entities', 'Ridley Scott');
    await settledAt(page, '4 nodes, 3 edges');
    await button(facts, /^Alien/).click();
    await facts.getByText('1979').waitFor();
    await button(facts, 'Back').click();
    await facts.getByRole('heading', { name: 'Ridley Scott' }).waitFor();

    await button(facts, 'Actions').click();
    await page.getByRole('menuitem', { name: 'Find paths from here' }).click();
    await pickEntity(page, 'To', 'Tokyo');
    await page.getByText('No path found').waitFor();
    await button(page, 'Clear Ridley Scott').click();
    await pickEntity(page, 'From', 'Rashomon');
    await eventually(() => pathRows(page).locator('bdi').allInnerTexts()).toEqual([
      'Rashomon',
      'Akira Kurosawa',
      'Tokyo',
    ]);
    expect(await paintedShare(page)).toBeGreaterThan(0.01);

    await button(page.getByRole('group', { name: 'Leave out' }), /^born.in$/).click();
    await page.getByText('by the other relations').waitFor();
  });

  test('colours by type, acts on a node from its menu, undoes, and keeps a scene and its picture', async () => {
    const page = await app.open({ graph: 'films' });
    const legend = page.getByRole('list', { name: 'Legend' });
    await goTo(page, 'Explore');
    await pickEntity(page, 'Search entities', 'Ridley Scott');
    await settledAt(page, '4 nodes, 3 edges');
    await eventually(() => legend.locator('.muted').allInnerTexts()).toEqual(['2', '1', '1']);
    expect(
      await inkedShare(page, (await downloaded(page, () => button(page, 'Save as PNG').click())).bytes),
    ).toBeGreaterThan(0.003);

    await button(page, 'Scenes').click();
    await page.getByLabel('Name of the scene').fill('<b>Scott</b>');
    await page.keyboard.press('Enter');
    await page.getByText('Saved the scene').waitFor();
    await legend.getByRole('button').first().click();
    await settledAt(page, '2 nodes, 1 edge');
    await page.keyboard.press('ControlOrMeta+z');
    await settledAt(page, '4 nodes, 3 edges');

    await page.reload();
    await button(page, 'Scenes').click();
    await button(page, /^<b>Scott<\/b>/).click();
    await settledAt(page, '4 nodes, 3 edges');

    // A lone node lies in the middle, where it can be hit.
    for (let left = 3; left > 1; left--) {
      await eventually(() => legend.getByRole('listitem').count()).toBe(left);
      await legend.getByRole('button').first().click();
    }
    await settledAt(page, '1 node, 0 edges');
    await eventually(async () => {
      await stage(page).click({ button: 'right' });
      return page
        .getByRole('menu')
        .waitFor({ timeout: 2000 })
        .then(
          () => true,
          () => false,
        );
    }).toBe(true);
    await page.getByRole('menuitem', { name: 'Ask about it' }).click();
    await page.getByRole('article', { name: /^About / }).waitFor();
    await page.goBack();
    await settledAt(page, '1 node, 0 edges');
  });

  test('pages a hub, and draws its 5,000 neighbours in a worker until they settle and can be picked', async () => {
    const page = await app.open({ graph: 'hub' });
    const facts = region(page, 'Facts');
    await goTo(page, 'Explore');
    await button(region(page, 'Best connected'), /^Hub/).click();
    await settledAt(page, '9 nodes, 8 edges');
    const firstPage = await facts.locator('bdi').allInnerTexts();
    await button(facts, 'Next neighbours').click();
    await facts.getByText('9–16 of 5,000').waitFor();
    await eventually(async () =>
      (await facts.locator('bdi').allInnerTexts()).filter((name) => !firstPage.includes(name)),
    ).toHaveLength(8);

    await button(facts, 'Filter and sort feeds →').click();
    await facts.getByRole('radio', { name: 'By name' }).check();
    await facts.getByLabel('Filter neighbours').fill('node 499');
    await eventually(async () => (await facts.locator('bdi').allInnerTexts()).slice(0, 3)).toEqual([
      'Node 499',
      'Node 1499',
      'Node 2499',
    ]);
    await button(facts, 'Filter and sort feeds →').click();
    await facts.getByText('1–8 of 5,000').waitFor();

    await button(facts, 'Draw feeds →').click();
    await Promise.all([page.waitForEvent('worker'), page.getByRole('menuitem', { name: 'All 5,000' }).click()]);
    await settledAt(page, '5,001 nodes, 5,000 edges');
    await eventually(async () => page.workers()).toEqual([]);
    expect(await inkedShare(page, await stage(page).screenshot())).toBeGreaterThan(0.2);

    const { x, y, width, height } = (await stage(page).boundingBox())!;
    // Where the nodes come to rest depends on the machine's speed, so any one spot may lie between them.
    const picked = facts.getByRole('heading', { name: /^Node \d+$/ });
    for (let spot = 0; spot < 25 && !(await picked.isVisible()); spot++) {
      await page.mouse.click(x + width / 2 - 60 - spot * 9, y + height / 2 + (spot % 5) * 7);
      await page.waitForTimeout(1000);
    }
    expect(await picked.isVisible()).toBe(true);
  });
});
