import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { fragCommand } from '../cli/fragCommand.js';
import { describeWith, needs } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

describeWith([needs.build], 'an install whose Kùzu is damaged', () => {
  test('has ask, import and doctor name the cause and the cure', async () => {
    const folder = temporaryFolder();
    const app = join(folder, 'app');
    const kuzu = join(app, 'node_modules', 'kuzu');
    mkdirSync(kuzu, { recursive: true });
    for (const file of ['package.json', 'index.js', 'kuzu_native.js', 'kuzujs.node'])
      writeFileSync(join(kuzu, file), '{}');
    for (const path of ['package.json', 'out/main'])
      cpSync(join(packageRoot, path), join(app, path), { recursive: true });
    symlinkSync(join(packageRoot, 'resources'), join(app, 'resources'), 'junction');
    symlinkSync(join(packageRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');

    const frag = fragCommand(folder, [process.execPath, join(app, 'out', 'main', 'cli.js')]);
    const file = frag.write('a.nt', '<urn:a> <urn:b> <urn:c> .\n');
    for (const args of [['ask', 'What is the capital of Peru?'], ['import', file, '--graph', 'a'], ['doctor']]) {
      const { stdout, stderr, code } = await frag.run(args);
      expect(stdout + stderr).toMatch(/Kùzu.* cannot be loaded: .*kuzujs\.node.*FRAG Desktop again/);
      expect(stdout + stderr).not.toMatch(/no graphs|\n\s+at /);
      expect(code).toBe(args[0] === 'doctor' ? 0 : 1);
    }
  });
});
