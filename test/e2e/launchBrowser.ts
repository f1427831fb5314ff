import { type Browser, chromium } from 'playwright-core';
import { needs } from '../support/requirements.js';

const offline = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
// Compositing whole pages through the software GPU would cost more than all that they draw.
const softwareWebGl = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

/** Headless Chromium that draws WebGL without a GPU, and contacts nothing by itself. */
export function launchBrowser({ webGl = true } = {}): Promise<Browser> {
  const args = [...offline, ...(webGl ? softwareWebGl : ['--disable-3d-apis'])];
  return chromium.launch({ executablePath: needs.browser.path, args });
}
