import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { offerAppArmorProfile } from '../../build/appArmorProfile.js';
import { addVisualCppRuntime } from '../../build/packaging/addVisualCppRuntime.js';
import config from '../../build/packaging/electronBuilder.config.js';
import { restrictsSandboxes } from '../../src-main/engine/models/appArmor.js';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { describeWith, onPath, requirement } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

test("each folder of Kùzu's and ONNX Runtime's Windows binaries gets the Visual C++ libraries that they name", async () => {
  const [modules, system] = [temporaryFolder(), temporaryFolder()];
  const binaries = {
    kuzu: 'kuzu/prebuilt/kuzujs-win32-x64.node',
    onnx: 'onnxruntime-node/bin/napi-v6/win32/x64/onnxruntime.dll',
  };
  for (const [folder, path] of Object.entries(binaries)) {
    mkdirSync(join(modules, folder));
    copyFileSync(join(packageRoot, 'node_modules', path), join(modules, folder, 'addon.node'));
  }
  const common = ['msvcp140.dll', 'vcruntime140.dll', 'vcruntime140_1.dll'];
  for (const name of [...common, 'msvcp140_1.dll', 'vcomp140.dll']) writeFileSync(join(system, name), '');
  await expect(addVisualCppRuntime(modules, system)).rejects.toThrow(/needs msvcp140_atomic_wait.dll.*Redistributable/);

  writeFileSync(join(system, 'msvcp140_atomic_wait.dll'), '\0VCOMP140.DLL\0');
  await addVisualCppRuntime(modules, system);
  expect(readdirSync(join(modules, 'kuzu')).sort()).toEqual(['addon.node', ...common]);
  expect(readdirSync(join(modules, 'onnx')).sort()).toEqual(['addon.node', ...readdirSync(system).sort()]);
});

const makensis = requirement(onPath('makensis'), 'NSIS is not installed');

describeWith([makensis], "the Windows installer's script", () => {
  test('offers the app for the same files as elsewhere, and becomes the default for none', () => {
    const folder = temporaryFolder();
    const script = `Unicode true
      OutFile frag.exe
      !define APP_EXECUTABLE_FILENAME "FRAG Desktop.exe"
      !include "${join(packageRoot, config.nsis.include)}"
      Section
        WriteUninstaller remove.exe
        !insertmacro customInstall
      SectionEnd
      Section Uninstall
        !insertmacro customUnInstall
      SectionEnd`;
    writeFileSync(join(folder, 'setup.nsi'), script);
    const log = execFileSync(makensis.path, ['-V4', '-WX', 'setup.nsi'], { cwd: folder, encoding: 'utf8' });
    const keys = config.linux.fileAssociations.map(({ ext }) => `.${ext}\\OpenWithProgids\\FRAGDesktop.Graph`);
    for (const command of ['WriteRegStr', 'DeleteRegValue']) {
      const lines = log.matchAll(new RegExp(`^${command}: .*Classes.(\\.[^=\\r\\n]*)`, 'gm'));
      expect(Array.from(lines, ([, key]) => key)).toEqual(keys);
    }
    expect([config.fileAssociations, config.win.fileAssociations]).toEqual([undefined, undefined]);
  });
});

test("AppArmor's restriction is read from the kernel's setting", () => {
  const setting = join(temporaryFolder(), 'setting');
  const readings = ['1\n', '0\n'].map((value) => (writeFileSync(setting, value), restrictsSandboxes(setting)));
  rmSync(setting);
  expect([...readings, restrictsSandboxes(setting)]).toEqual([true, false, false]);
});

test.runIf(process.platform === 'linux')(
  'the profile for a checkout names its one binary, and is offered until it is installed',
  () => {
    const folder = join(realpathSync(temporaryFolder()), "Jo's [new] code");
    const [binary, link, file] = ['electron', 'link', 'profile'].map((name) => join(folder, name));
    const installed = join(temporaryFolder(), 'installed');
    mkdirSync(folder);
    writeFileSync(binary, '');
    symlinkSync(binary, link);
    const command = offerAppArmorProfile(link, file, installed);
    const [copy, load] = command.replaceAll('sudo ', '').split(' && ');
    execFileSync('sh', ['-c', copy]);
    expect(load).toBe(`apparmor_parser -r ${installed}`);
    expect(readFileSync(installed, 'utf8')).toContain(
      `Jo's \\[new\\] code/electron" flags=(unconfined) {\n  userns,\n}`,
    );
    expect(offerAppArmorProfile(link, file, installed)).toBeNull();
  },
);
