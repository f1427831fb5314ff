// Remakes docs/images/ask.png from the sample graph: `npm run build && npx tsx test/e2e/takeScreenshot.ts`.
import { join } from 'node:path';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { startServer } from '../../src-main/server/startServer.js';
import { testEngine } from '../support/testEngine.js';
import { launchBrowser } from './launchBrowser.js';
import { ask, drawing } from './steps.js';

const [engine, browser] = await Promise.all([testEngine(), launchBrowser()]);
const server = await startServer({ engine, rendererDir: process.env.FRAG_RENDERER });
try {
  await engine.call('graphs.list', {});
  const earlier = await engine.call('ask.suggest', { graph: 'countries', limit: 5 });
  for (const { question } of earlier) await engine.call('ask', { graph: 'countries', question });

  const page = await browser.newPage({
    viewport: { width: 1360, height: 800 },
    deviceScaleFactor: 2,
    reducedMotion: 'reduce',
  });
  page.setDefaultTimeout(120_000);
  await page.goto(`${server.url}/#token=${server.token}`);
  await ask(page, 'Which five countries in Africa have the largest area?');
  await drawing(page).locator('canvas').waitFor();
  await page.getByRole('combobox', { name: 'Question' }).blur();
  await page.screenshot({ path: join(packageRoot, 'docs', 'images', 'ask.png') });
} finally {
  await browser.close();
  await server.close();
  await engine.dispose();
}
