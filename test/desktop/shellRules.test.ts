import type { MenuItemConstructorOptions } from 'electron';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Log } from '../../src-main/desktop/Log.js';
import { type MenuActions, menuTemplate } from '../../src-main/desktop/menuTemplate.js';
import { pathsInArguments } from '../../src-main/desktop/pathsInArguments.js';
import { placeWindow } from '../../src-main/desktop/placeWindow.js';
import { temporaryFolder } from '../support/temporaryFolder.js';

test('a window returns to its screen, or to the main one when that has gone', () => {
  const laptop = { x: 0, y: 25, width: 1280, height: 775 };
  const monitor = { x: -2560, y: 0, width: 2560, height: 1440 };
  const last = { x: -2000, y: 100, width: 1800, height: 700 };
  expect(placeWindow(last, laptop, [laptop, monitor])).toEqual(last);
  expect(placeWindow(last, laptop, [laptop])).toEqual({ width: 1280, height: 700 });
  expect(placeWindow({ ...last, x: 0, y: -300 }, laptop, [laptop])).not.toHaveProperty('y');
  expect(placeWindow(undefined, laptop, [laptop])).toEqual({ width: 1280, height: 775 });
});

test('only arguments that are files are opened, and never the app itself', () => {
  const file = resolve('LICENSE');
  expect(pathsInArguments(['electron', '--inspect', '.', 'LICENSE', 'missing'], false)).toEqual([file]);
  expect(pathsInArguments(['frag-desktop', '', pathToFileURL(file).href, '--no-sandbox'], true)).toEqual([file]);
});

test.each(['darwin', 'win32', 'linux'] as const)(
  'the %s menu can edit, quit and open the settings once',
  (platform) => {
    const flatten = (items: MenuItemConstructorOptions[]): MenuItemConstructorOptions[] =>
      items.flatMap((item) => [item, ...flatten((item.submenu ?? []) as MenuItemConstructorOptions[])]);
    const items = flatten(menuTemplate(platform, ['films'], {} as MenuActions));
    const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
    expect(keys).toEqual([...new Set(keys)]);
    expect(keys).toContain('CmdOrCtrl+,');
    expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(['editMenu', 'quit', 'about']));
    expect(items[0]!.role === 'appMenu').toBe(platform === 'darwin');
  },
);

test('the log keeps one older copy, and survives a folder that cannot be written', () => {
  const path = join(temporaryFolder(), 'frag.log');
  writeFileSync(path, Buffer.alloc(3 * 2 ** 20));
  new Log(path).write('Started');
  expect(readFileSync(path, 'utf8')).toMatch(/^\S+ Started\n$/);
  expect(statSync(`${path}.old`).size).toBe(3 * 2 ** 20);
  expect(() => new Log(join(path, 'below a file')).write('Lost')).not.toThrow();
});
