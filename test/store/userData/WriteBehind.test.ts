import { expect, test, vi } from 'vitest';
import { WriteBehind } from '../../../src-main/store/userData/WriteBehind.js';

function onDisk() {
  const disk = { items: [] as number[], full: false };
  const writer = new WriteBehind<number>(async (items) => {
    if (disk.full) throw new Error('The disk is full.');
    disk.items.push(...items);
  });
  return { disk, writer };
}

test('writes the first item at once, and later ones by themselves and in order', async () => {
  const { disk, writer } = onDisk();
  for (const item of [1, 2, 3]) await writer.add(item);
  expect(disk.items).toEqual([1]);
  await vi.waitFor(() => expect(disk.items).toEqual([1, 2, 3]));
});

test('a late failure reaches the next caller, and loses nothing once the disk works again', async () => {
  const { disk, writer } = onDisk();
  await writer.add(1);
  disk.full = true;
  await writer.add(2);
  await writer.settle();
  await expect(writer.add(3)).rejects.toThrow('The disk is full.');
  disk.full = false;
  await writer.add(4);
  expect(disk.items).toEqual([1, 2, 3, 4]);
});

test('callers that never pause are held back, so that what waits stays bounded', async () => {
  const { disk, writer } = onDisk();
  for (let item = 0; item < 1000; item++) await writer.add(item);
  expect(disk.items.length).toBeGreaterThan(900);
  await writer.settle();
  expect(disk.items).toEqual([...Array(1000).keys()]);
});
