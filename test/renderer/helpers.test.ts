import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readLines } from '../../src-renderer/host/readLines.js';
import { mapColumn } from '../../src-renderer/importing/mapColumn.js';
import { unusedName } from '../../src-renderer/importing/unusedName.js';
import { fileStem, formatBytes, formatChance, formatDuration, formatProgress } from '../../src-renderer/lib/format.js';

describe('readLines', () => {
  it('gives the same lines however the bytes are cut', async () => {
    const lines = fc.array(fc.string({ unit: fc.constantFrom(...'aé名😀'), minLength: 1 }));
    const check = fc.asyncProperty(lines, fc.integer({ min: 1, max: 9 }), async (sent, size) => {
      const bytes = Buffer.from(sent.join('\n'));
      const body = new ReadableStream({
        start(controller) {
          for (let at = 0; at < bytes.length; at += size) controller.enqueue(bytes.subarray(at, at + size));
          controller.close();
        },
      });
      const read = [];
      for await (const line of readLines(body)) read.push(line);
      expect(read).toEqual(sent);
    });
    await fc.assert(check, { seed: 6 });
  });
});

describe('formatting', () => {
  it('changes unit before rounding would overflow it', () => {
    expect([999, 999_600, 9_960_000, 2.5e9].map(formatBytes)).toEqual(['999 B', '1.0 MB', '10 MB', '2.5 GB']);
    expect([0.42, 999.7, 59_700, 3_700_000].map(formatDuration)).toEqual(['0.4 ms', '1.0 s', '1 min 0 s', '1 h 1 min']);
  });

  it('never shows an estimate as certain', () => {
    expect([0, 0.5, 0.9999].map(formatChance)).toEqual(['<1%', '50%', '99%']);
  });

  it('gives progress with its rate and the time left', () => {
    const reading = { phase: 'reading', done: 2e6, total: 8e6, unit: 'bytes', perSecond: 1.5e6, secondsLeft: 4 };
    expect(formatProgress(reading)).toBe('2.0 MB of 8.0 MB · 1.5 MB/s · 4 s left');
    expect(formatProgress({ phase: 'reading', done: 1200, total: null, unit: 'rows' })).toBe('1,200 rows');
  });

  it('makes a safe file name of any question', () => {
    expect(['../Who is <b>?', '谁是董事', '???'].map(fileStem)).toEqual(['who-is-b', '谁是董事', 'frag']);
  });
});

describe('import choices', () => {
  it('swaps two roles when one is given the column of the other', () => {
    expect(mapColumn({ head: 1, relation: 2, tail: 3 }, 'head', 3)).toEqual({ head: 3, relation: 2, tail: 1 });
    expect(mapColumn({ head: 1, tail: 2 }, 'relation', 4)).toEqual({ head: 1, relation: 4, tail: 2 });
  });

  it('never suggests the name of an existing graph', () => {
    expect(unusedName('films', ['Films', 'films 2'])).toBe('films 3');
  });
});
