import { type AfterPackContext, Arch } from 'electron-builder';
import { existsSync } from 'node:fs';
import { chmod, cp, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const windows = process.platform === 'win32';

export function checkHost({ electronPlatformName, arch }: AfterPackContext): void {
  if (electronPlatformName !== process.platform || Arch[arch] !== process.arch) {
    throw new Error(`This machine has the native libraries for ${process.platform} ${process.arch} only.`);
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
 * Makes `app.asar.unpacked` a whole package that plain Node can run, and adds that Node and the `frag` command.
 * The shell and the page keep their own copy inside the asar, where its integrity check covers them.
 */
export async function addEngine({ appOutDir, packager }: AfterPackContext): Promise<void> {
  const resources = packager.getResourcesDir(appOutDir);
  for (const path of ['package.json', 'out/main', 'out/renderer']) {
    await cp(join(packager.projectDir, path), join(resources, 'app.asar.unpacked', path), { recursive: true });
  }
  await addNodeRuntime(join(resources, 'node'));
  const command = windows ? 'frag.cmd' : 'frag';
  await cp(join(packager.buildResourcesDir, command), join(resources, 'bin', command));
  await chmod(join(resources, 'bin', command), 0o755);
}
