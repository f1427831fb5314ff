import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { packageRoot, resourcePath } from '../src-main/runtime/packagePaths.js';

// Draws resources/icon.png from the page's logo, inside the margin that macOS expects. Takes Chromium's path.
const logo = readFileSync(join(packageRoot, 'src-renderer', 'logo.svg'), 'utf8');
const browser = await chromium.launch({ executablePath: process.argv[2] });
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
await page.setContent(`<body style="margin: 100px; line-height: 0">${logo}</body>`);
await page.screenshot({ path: resourcePath('icon.png'), omitBackground: true });
await browser.close();
