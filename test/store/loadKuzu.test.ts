import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { loadKuzuFrom } from '../../src-main/store/kuzu/loadKuzu.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

const installed = join(packageRoot, 'node_modules', 'kuzu');
const scripts = join('kuzu-source', 'tools', 'nodejs_api', 'src_js');

/** The package as it is published, before its install script has run. */
function asPublished() {
  const folder = temporaryFolder();
  cpSync(join(installed, scripts), join(folder, scripts), { recursive: true });
  return folder;
}

test('Kùzu runs a query though its install script never ran', () => {
  const folder = asPublished();
  symlinkSync(join(installed, 'prebuilt'), join(folder, 'prebuilt'), 'junction');
  const program = `
    import { loadKuzuFrom } from '${pathToFileURL(join(packageRoot, 'src-main/store/kuzu/loadKuzu.ts'))}';
    const { Connection, Database } = loadKuzuFrom(process.argv[1]);
    const result = new Connection(new Database(':memory:', 2 ** 26, true, false, 2 ** 28)).querySync('RETURN 6 * 7 AS n');
    console.log(result.getNextSync().n);
    result.close();`;
  const args = ['--import', 'tsx', '--input-type=module', '--eval', program, folder];
  expect(execFileSync(process.execPath, args, { cwd: packageRoot, encoding: 'utf8' })).toBe('42\n');
});

test.each([
  ['win32', 'arm64', /no build for win32 arm64. Use the x64 build/],
  ['freebsd', 'x64', /no build for freebsd x64. It runs on/],
  ['darwin', 'arm64', /its library is missing.*Install FRAG Desktop again/],
  ['win32', 'x64', /cannot be loaded: .*Visual C\+\+ Redistributable/],
])('a failure to load on %s %s names the cause and the cure', (platform, arch, message) => {
  const folder = asPublished();
  mkdirSync(join(folder, 'prebuilt'));
  writeFileSync(join(folder, 'prebuilt', 'kuzujs-win32-x64.node'), 'not a library');
  expect(() => loadKuzuFrom(folder, { platform, arch })).toThrow(message);
});
