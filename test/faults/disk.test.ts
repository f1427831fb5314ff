import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith, onPath, type Requirement, requirement } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { toJsonLines, toTsv } from '../support/testEngine.js';
import { leftoversIn } from './leftoversIn.js';
import { directorLabel, directorLabels, filmScene, graph, otherProcessOn, whoDirected } from './scene.js';

function works([command, ...input]: string[], advice: string): Requirement {
  return { path: '', missing: spawnSync(command!, input).status === 0 ? null : advice };
}

const storageError = (words: RegExp) => ({ code: 'storage', message: expect.stringMatching(words) });
const label = directorLabel('Alien', 'Ridley Scott');
const shell = requirement(onPath('sh'), 'there is no POSIX shell');

function fileOf(name: string, text: string): string {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, text);
  return path;
}

const largeGraph = () =>
  fileOf('large.tsv', toTsv(Array.from({ length: 40_000 }, (_, row) => [`node ${row}`, 'next', `node ${row + 1}`])));

// The disk lives in a mount namespace of the engine's own, and goes with it.
const onSmallDisk = (path: string, seed = path) => [
  ...['unshare', '--map-root-user', '--mount', 'sh', '-c'],
  'mount -t tmpfs -o size=16m tmpfs "$1" && cp -R "$2/." "$1/home" && shift 2 && exec "$@"',
  ...['sh', path, seed],
];
const mounts = works(
  ['unshare', '--map-root-user', '--mount', 'mount', '-t', 'tmpfs', 'tmpfs', '/tmp'],
  'this system lets no user mount a tmpfs',
);

describeWith(
  [mounts],
  'on a small disk',
  () => {
    test('when it is full or read-only, changes are refused with the reason, and nothing is lost', async () => {
      const { home, engine: before } = await filmScene();
      for (const known of directorLabels) await before.call('labels.add', { graph, label: known });
      const disk = temporaryFolder();
      const engine = otherProcessOn(join(disk, 'home'), onSmallDisk(disk, home));
      const filler = join(disk, 'filler');
      const full = storageError(/disk is full|space/);

      expect(await engine.control.call('fill', filler)).toBe('ENOSPC');
      expect(await whoDirected(engine)).toMatchObject({
        name: 'Ridley Scott',
        warnings: [expect.stringMatching(/not saved in the history.*disk is full/)],
      });
      // The log's last block has a little room, so this one is written in part.
      const long = { ...label, answers: [{ id: 'x'.repeat(10_000) }] };
      await expect(engine.call('labels.add', { graph, label: long })).rejects.toMatchObject(full);
      await expect(engine.call('learning.train', { graph })).rejects.toMatchObject(full);
      await expect(engine.call('settings.update', { changes: { theme: 'dark' } })).rejects.toMatchObject(full);
      await expect(engine.call('import.run', { graph, paths: [largeGraph()] })).rejects.toMatchObject(full);

      await engine.control.call('run', ['rm', filler]);
      await engine.call('labels.add', { graph, label });
      expect((await engine.call('labels.list', { graph })).total).toBe(directorLabels.length + 1);
      expect(await engine.call('learning.versions', { graph })).toHaveLength(1);
      expect(await whoDirected(engine)).toMatchObject({ name: 'Ridley Scott', warnings: [] });
      expect(await engine.control.call('run', ['find', disk, '-name', '*.tmp', '-o', '-path', '*/staging/*'])).toBe('');

      await engine.control.call('run', ['mount', '-o', 'remount,bind,ro', disk]);
      await expect(engine.call('labels.add', { graph, label })).rejects.toMatchObject(storageError(/read-only/));
      await expect(engine.call('graphs.delete', { graph })).rejects.toMatchObject(storageError(/read-only/));
      expect((await whoDirected(engine, 'Jaws', { settings: { memoryBudgetMb: 0 } })).name).toBe('Steven Spielberg');
    });
  },
  { mayAlwaysSkip: true },
);

describeWith([shell], 'under a limit on the size of files', () => {
  test('an import or labels that run into it leave the graph as it was', async () => {
    const { home, engine: after } = await filmScene();
    const engine = otherProcessOn(home, ['sh', '-c', 'ulimit -f 2048 && exec "$@"', 'sh']);
    const tooLarge = storageError(/larger than|disk is full/);
    await expect(engine.call('import.run', { graph, paths: [largeGraph()] })).rejects.toMatchObject(tooLarge);

    const kept = await engine.call('labels.add', { graph, label });
    const lines = Array.from({ length: 300 }, (_, line) => ({ question: `q${line}`, answers: ['x'.repeat(10_000)] }));
    const path = fileOf('labels.jsonl', toJsonLines(lines));
    await expect(engine.call('labels.import', { graph, path })).rejects.toMatchObject(tooLarge);

    expect(leftoversIn(home)).toEqual([]);
    expect((await whoDirected(after)).name).toBe('Ridley Scott');
    await after.call('labels.import', { graph, path });
    expect(await after.call('labels.list', { graph, offset: 300 })).toEqual({
      labels: [{ ...kept, effect: undefined }],
      total: 301,
    });
  });
});

// Root may write anywhere, unless it gives up that right.
const withoutRoot =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];

describeWith(
  [works([...withoutRoot, 'sh', '-c', ':'], 'file permissions cannot be enforced here')],
  'in a read-only folder',
  () => {
    test('questions are answered, and changes are refused with the reason', async () => {
      const { home, stored, engine: before } = await filmScene();
      await before.call('labels.add', { graph, label });
      const labels = readFileSync(join(stored.userFolder, 'labels.jsonl'));
      execFileSync('chmod', ['-R', 'a-w', home]);
      onTestFinished(() => void execFileSync('chmod', ['-R', 'u+w', home]));
      const engine = otherProcessOn(home, withoutRoot);

      expect(await engine.call('graphs.list', {})).toMatchObject([{ name: graph, problem: null }]);
      for (const memoryBudgetMb of [100, 0]) {
        expect(await whoDirected(engine, 'Alien', { settings: { memoryBudgetMb } })).toMatchObject({
          name: 'Ridley Scott',
          warnings: [expect.stringMatching(/not saved in the history.*permission was denied/)],
        });
      }
      for (const attempt of [
        () => engine.call('labels.add', { graph, label }),
        () => engine.call('learning.activate', { graph, version: 0 }),
        () => engine.call('import.run', { graph, paths: [fileOf('a.tsv', 'a\tb\tc\n')] }),
        () => engine.call('graphs.rename', { graph, name: 'other' }),
        () => engine.call('graphs.delete', { graph }),
        () => engine.call('settings.update', { changes: { theme: 'dark' } }),
      ]) {
        await expect(attempt()).rejects.toMatchObject(storageError(/permission was denied/));
      }
      expect(readFileSync(join(stored.userFolder, 'labels.jsonl'))).toEqual(labels);
    });
  },
);
