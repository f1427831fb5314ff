import { type Browser, chromium } from 'playwright-core';

const offline = ['--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
const softwareWebGl = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

/** Headless Chromium that draws WebGL without a GPU, and contacts nothing by itself. */
export function launchBrowser(executablePath: string, { webGl = true } = {}): Promise<Browser> {
  return chromium.launch({ executablePath, args: [...offline, ...(webGl ? softwareWebGl : ['--disable-3d-apis'])] });
}
