import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';

export type ChooseFile = (click: () => Promise<void>, file: string) => Promise<void>;

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const drawing = (page: Page) => page.getByRole('group', { name: 'Drawing of the paths' });
export const answerChips = (page: Page) => page.getByRole('list', { name: 'Answers' }).getByRole('button');
export const pathRows = (page: Page) => page.getByRole('list', { name: 'Paths' }).getByRole('listitem');

export const reading = (page: Page) => page.getByRole('group', { name: 'Reading', exact: true });
export const grid = (page: Page) => page.getByRole('grid', { name: 'Rows of the answer' });

/** The rows in sight, each as one line. */
export async function gridRows(page: Page): Promise<string[]> {
  const rows = await grid(page).getByRole('rowgroup').getByRole('row').allInnerTexts();
  return rows.map((row) => row.trim().replace(/\s*\n\s*/g, ': '));
}

/** Reaches a control with Tab alone, and presses it. */
export async function pressByKeyboard(control: Locator): Promise<void> {
  await control.waitFor();
  const side = () =>
    control.evaluate((element) => {
      const position = document.activeElement!.compareDocumentPosition(element);
      return position === 0 ? null : position & Node.DOCUMENT_POSITION_FOLLOWING ? 'Tab' : 'Shift+Tab';
    });
  for (let presses = 0, key = await side(); key; key = await side()) {
    if (++presses > 40) throw new Error(`Tab does not reach ${control}`);
    await control.page().keyboard.press(key);
  }
  await control.page().keyboard.press('Enter');
}

/** Goes through an open list of choices with the arrow keys and Enter, and waits for what the last one brings. */
export async function choose(page: Page, ...labels: string[]): Promise<void> {
  const list = page.locator('[role=listbox][aria-label=Choices][aria-busy=false]');
  for (const label of labels) {
    await list.getByText(label, { exact: true }).first().waitFor();
    const shown = await list.elementHandle();
    for (let left = (await list.locator('bdi').allInnerTexts()).indexOf(label); left > 0; left--)
      await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await shown!.waitForElementState('hidden');
  }
  await page.locator('main [aria-busy=true]').first().waitFor({ state: 'hidden' });
}

export function browserChooser(page: Page): ChooseFile {
  return async (click, file) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()]);
    await chooser.setFiles(file);
  };
}

export async function goTo(page: Page, view: string): Promise<void> {
  const link = button(page.getByRole('navigation'), view);
  if (!(await link.getAttribute('aria-current'))) await link.click();
}

export async function openGraph(page: Page, name: string): Promise<void> {
  await button(page, /^Switch graph/).click();
  await page
    .getByRole('menuitem')
    .filter({ has: page.getByText(name, { exact: true }) })
    .click();
  await button(page, `Switch graph: ${name}`).waitFor();
}

/** Does something that brings a new answer, and waits until that answer is whole. */
export async function untilAnswered(page: Page, act: () => Promise<unknown>): Promise<void> {
  const [before] = await region(page, 'Answer').elementHandles();
  await act();
  await before?.waitForElementState('hidden');
  await page.locator('[aria-busy=false]').getByRole('region', { name: 'Answer', exact: true }).waitFor();
}

/** Asks, and returns the first page of answers. */
export async function ask(page: Page, question: string): Promise<string[]> {
  await goTo(page, 'Ask');
  const box = page.getByRole('combobox', { name: 'Question' });
  await box.fill(question);
  await untilAnswered(page, () => box.press('Enter'));
  return answerChips(page).allInnerTexts();
}

export async function pickEntity(within: Page | Locator, field: string, name: string): Promise<void> {
  await within.getByRole('combobox', { name: field, exact: true }).fill(name);
  await within.getByRole('option').getByText(name, { exact: true }).first().click();
}

export async function downloaded(page: Page, act: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The share of a picture's pixels that differ from its top left one. */
export function inkedShare(page: Page, png: Buffer): Promise<number> {
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length;
  }, png.toString('base64'));
}

/** What WebGL alone has painted in the drawing of the paths: its text is hidden for the shot. */
export async function paintedShare(page: Page): Promise<number> {
  await drawing(page).locator('canvas').waitFor();
  const labels = drawing(page).locator('.labels');
  await labels.evaluate((element) => (element.style.visibility = 'hidden'));
  await drawing(page).scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await drawing(page).boundingBox())!;
  const png = await page.screenshot({ clip: { x: x + 4, y: y + 4, width: width - 8, height: height - 8 } });
  await labels.evaluate((element) => (element.style.visibility = ''));
  return inkedShare(page, png);
}
