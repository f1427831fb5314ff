import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settingFields } from '../../../src-main/store/userData/settingFields.js';
import { SettingsStore } from '../../../src-main/store/userData/SettingsStore.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';

const keptPaths = 'pipeline.paper.keptPaths';

test('describes every setting with a title, a type and a default', () => {
  expect(settingFields()).toContainEqual({
    key: keptPaths,
    title: 'Paths kept (u)',
    description: expect.any(String),
    type: 'integer',
    default: 32,
    min: 1,
    max: 1000,
  });
  expect(settingFields().filter((field) => field.title === field.key || field.default === undefined)).toEqual([]);
});

test("two writers keep each other's changes, and a group resets alone", async () => {
  const home = temporaryFolder();
  const [app, cli] = [new SettingsStore(home), new SettingsStore(home)];
  await Promise.all([
    app.update({ theme: 'dark' }),
    cli.update({ [keptPaths]: '8', 'pipeline.generation.selfFeedback': 'true' }),
  ]);
  expect((await app.read()).settings).toMatchObject({
    theme: 'dark',
    pipeline: { paper: { keptPaths: 8 }, generation: { selfFeedback: true } },
  });
  expect(await cli.reset('pipeline.paper')).toMatchObject({
    theme: 'dark',
    pipeline: { paper: { keptPaths: 32 }, generation: { selfFeedback: true } },
  });
  expect((await app.reset()).theme).toBe('system');
});

test.each([
  [{ [keptPaths]: 0 }, 'must be a whole number from 1 to 1000, not 0'],
  [{ [keptPaths]: 1.5 }, 'must be a whole number'],
  [{ memoryBudgetMb: '' }, 'must be a number of at least 0'],
  [{ theme: 'pink' }, 'must be one of system, light, dark'],
  [{ keptpaths: 3 }, `Did you mean "${keptPaths}"?`],
  [{ '__proto__.polluted': true }, 'There is no setting'],
])('refuses %j', async (changes, message) => {
  const home = temporaryFolder();
  await expect(new SettingsStore(home).update({ preset: 'paper', ...changes })).rejects.toThrow(message);
  expect(readdirSync(home)).toEqual([]);
});

test('keeps a setting that only a later release knows', async () => {
  const home = temporaryFolder();
  writeFileSync(join(home, 'settings.json'), '{"format":1,"changes":{"later.thing":1,"preset":"later"}}');
  expect(await new SettingsStore(home).update({ theme: 'dark' })).toMatchObject({ theme: 'dark', preset: 'default' });
  expect(readFileSync(join(home, 'settings.json'), 'utf8')).toContain('"later.thing": 1');
});

test('a damaged file gives the defaults and a reason, and a full reset sets it aside', async () => {
  const home = temporaryFolder();
  writeFileSync(join(home, 'settings.json'), '{"format":1,"chan');
  const store = new SettingsStore(home);
  expect(await store.read()).toMatchObject({
    settings: { theme: 'system' },
    problem: expect.stringMatching(/damaged/),
  });
  await expect(store.update({ theme: 'dark' })).rejects.toMatchObject({ code: 'storage' });
  await store.reset();
  expect((await store.read()).problem).toBeNull();
  expect(readdirSync(home).map((name) => readFileSync(join(home, name), 'utf8'))).toContain('{"format":1,"chan');
});
