import { afterAll, describe, expect, test } from 'vitest';
import { startChild } from '../../src-main/runtime/startChild.js';
import { startWorker } from '../../src-main/runtime/startWorker.js';
import type { EchoMethods } from './echo.entry.js';

const entry = '../test/runtime/echo';
const options = { title: 'The echo', methods: { double: (input: number) => input * 2 } };

describe.each([
  ['worker', startWorker<EchoMethods>],
  ['child', startChild<EchoMethods>],
])('a %s', (_, start) => {
  const remote = start(entry, options);
  afterAll(() => remote.stop());

  test('returns structured data, and calls back', async () => {
    const input = { vector: new Float32Array([1, 2]), text: 'é\n' };
    expect(await remote.call('echo', input)).toEqual(input);
    expect(await remote.call('viaParent', 21)).toBe(42);
  });

  test("keeps an error's code", async () => {
    await expect(remote.call('refuse', null)).rejects.toMatchObject({ code: 'not-found', message: 'No such thing.' });
  });

  test('waits for a slow reader, and stops when the reader fails', async () => {
    const progress: number[] = [];
    const onEvent = async (event: number) => {
      progress.push(await remote.call('delivered', null));
      if (event === 2) throw new Error('reader gone');
    };
    await expect(remote.call('count', 100, { onEvent })).rejects.toThrow('reader gone');
    expect(progress).toEqual([0, 1, 2]);
    expect(await remote.call('delivered', null)).toBe(2);
  });

  test('fails waiting and later calls when it crashes', async () => {
    await expect(remote.call('crash', null)).rejects.toThrow(/^The echo stopped unexpectedly: .*JSON/);
    expect(remote.alive).toBe(false);
    await expect(remote.call('echo', 1)).rejects.toMatchObject({ code: 'internal' });
  });
});

test('cancelling reaches a worker that never yields', async () => {
  const worker = startWorker<EchoMethods>(entry, options);
  const controller = new AbortController();
  const spin = worker.call('spin', null, { signal: controller.signal, onEvent: () => controller.abort() });
  await expect(spin).rejects.toMatchObject({ code: 'cancelled' });
  expect(await worker.call('echo', 'free')).toBe('free');
  await worker.stop();
});

test('a worker that stays deaf to a cancellation is ended', async () => {
  const worker = startWorker<EchoMethods>(entry, { ...options, patienceMs: 50 });
  const controller = new AbortController();
  const hang = worker.call('hang', null, { signal: controller.signal, onEvent: () => controller.abort() });
  await expect(hang).rejects.toMatchObject({ code: 'cancelled' });
  await expect(worker.call('echo', 'stuck')).rejects.toThrow('it went on after it was cancelled');
});

test('a runtime that does not exist is reported', async () => {
  const child = startChild<EchoMethods>(entry, { ...options, execPath: '/no/such/node' });
  await expect(child.call('echo', 1)).rejects.toThrow(/ENOENT/);
});
