import { type AfterPackContext, Arch } from 'electron-builder';
import { existsSync } from 'node:fs';
import { chmod, cp, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { carriedFolder } from '../fetchEncoder.js';
import { addVisualCppRuntime } from './addVisualCppRuntime.js';

const windows = process.platform === 'win32';

export function checkHost({ electronPlatformName, arch, packager }: AfterPackContext): void {
  if (electronPlatformName !== process.platform || Arch[arch] !== process.arch) {
    throw new Error(`This machine has the native libraries for ${process.platform} ${process.arch} only.`);
  }
  if (!existsSync(join(packager.projectDir, 'node_modules', 'kuzu', 'kuzujs.node'))) {
    throw new Error("The package takes the files that Kùzu's install script lays out. Run `npm rebuild kuzu` first.");
  }
  const variables = Object.entries(process.config.variables);
  if (variables.some(([name, value]) => name.startsWith('node_shared') && value === true)) {
    throw new Error(
      'The app carries a copy of the Node that packages it, and this one needs system libraries. Use an official build.',
    );
  }
}

async function addNodeRuntime(folder: string): Promise<void> {
  const binary = await realpath(process.execPath);
  await cp(binary, join(folder, windows ? 'node.exe' : 'node'));
  const licence = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE', '../share/doc/nodejs/copyright']
    .map((path) => join(dirname(binary), path))
    .find((path) => existsSync(path));
  if (licence) await cp(licence, join(folder, 'LICENSE'));
  else console.warn(`Node's licence was not found. Put it in ${folder} before you distribute the app.`);
}

/**
 * Makes `app.asar.unpacked` a whole package that plain Node can run, and adds that Node, the encoder and `frag`.
 * The shell and the page keep their own copy inside the asar, where its integrity check covers them.
 */
export async function addEngine({ appOutDir, packager }: AfterPackContext): Promise<void> {
  const resources = packager.getResourcesDir(appOutDir);
  const unpacked = join(resources, 'app.asar.unpacked');
  for (const path of ['package.json', 'out/main', 'out/renderer']) {
    await cp(join(packager.projectDir, path), join(unpacked, path), { recursive: true });
  }
  if (existsSync(carriedFolder)) await cp(carriedFolder, join(unpacked, 'resources', 'carried'), { recursive: true });
  else console.warn('This package carries no encoder. `npm run package` fetches it.');
  if (windows) await addVisualCppRuntime(join(unpacked, 'node_modules'), join(process.env.SystemRoot!, 'System32'));
  await addNodeRuntime(join(resources, 'node'));
  const command = windows ? 'frag.cmd' : 'frag';
  await cp(join(packager.buildResourcesDir, command), join(resources, 'bin', command));
  await chmod(join(resources, 'bin', command), 0o755);
}
