// How long the window's table keeps the page from answering: `npm run build && npx tsx test/bench/windowTable.ts`.
import { loadavg } from 'node:os';
import { startServer } from '../../src-main/server/startServer.js';
import { launchBrowser } from '../e2e/launchBrowser.js';
import { button, choose, grid, reading } from '../e2e/steps.js';
import { testEngine } from '../support/testEngine.js';

const rowCount = 100_000;
const names = Array.from({ length: rowCount }, (_, at) => `Parcel ${((at * 7919) % rowCount).toString(36)}`);
const [engine, browser] = await Promise.all([testEngine(), launchBrowser()]);
const server = await startServer({ engine, rendererDir: process.env.FRAG_RENDERER });
try {
  const lines = ['id,name,grams', ...names.map((name, at) => `${at},${name},${(at * 31) % 9973}`)];
  await engine.call('import.run', { graph: 'parcels', paths: [engine.writeFile('parcels.csv', lines.join('\n'))] });
  const page = await browser.newPage({ reducedMotion: 'reduce' });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(`localStorage.graph = 'parcels'`);
  await page.goto(`${server.url}/#token=${server.token}`);
  await button(page, 'Build a question without typing').click();
  await choose(page, 'parcels');
  await button(reading(page), 'Add').click();
  await choose(page, 'Column', 'grams');
  await page.evaluate(`{
    let last = performance.now();
    setInterval(() => {
      window.longest = Math.max(window.longest, performance.now() - last);
      last = performance.now();
    });
  }`);

  const settled = () => grid(page).and(page.locator('[aria-busy=false]')).waitFor();
  const actions: Record<string, () => Promise<unknown>> = {
    'Load all rows': async () => {
      await button(page, 'Load all').click();
      await page.getByText('100,000 rows', { exact: true }).waitFor();
    },
    'Sort by name': () => button(grid(page), 'parcel').click().then(settled),
    'Sort by number': () => button(grid(page), 'grams').click().then(settled),
    'Scroll to the end in 100 jumps': async () => {
      await grid(page).hover();
      for (let jump = 0; jump < 100; jump++) await page.mouse.wheel(0, 32_000);
    },
    Filter: async () => {
      await page.getByLabel('Filter rows').fill('parcel 1a');
      await page.getByText(/ of 100,000 rows/).waitFor();
    },
  };
  for (const [name, act] of Object.entries(actions)) {
    await page.evaluate('window.longest = 0');
    await act();
    await page.waitForTimeout(200);
    console.log(`${name}: longest pause ${Math.round(await page.evaluate<number>('window.longest'))} ms`);
  }
  const peer = await page.evaluate((all) => {
    const start = performance.now();
    all.sort(new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' }).compare);
    return performance.now() - start;
  }, names);
  console.log(`The peer, one Array.sort of the same names: ${Math.round(peer)} ms. Load average ${loadavg()[0]}.`);
} finally {
  await browser.close();
  await server.close();
  await engine.dispose();
}
