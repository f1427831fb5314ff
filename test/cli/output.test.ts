import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { withCliReference } from '../../build/cliReference.js';
import { bytes, duration, number, quoted } from '../../src-main/cli/output/format.js';
import { harmless, harmlessJson } from '../../src-main/cli/output/harmless.js';
import { ProgressBar } from '../../src-main/cli/output/ProgressBar.js';
import { Style } from '../../src-main/cli/output/Style.js';
import { table } from '../../src-main/cli/output/table.js';

const anyText = fc.string({
  unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'\u001b\u009b\r\u007f\u202e')),
});
const obeyed = /(?![\t\n])[\p{Cc}\u202a-\u202e]/u;

function screen(columns?: number, env = {}) {
  const stream = Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY: columns !== undefined, columns });
  return { stream, style: new Style(stream, env) };
}

test('docs/cli.md matches --help; `npm run docs:cli` renews it', () => {
  const page = readFileSync('docs/cli.md', 'utf8');
  expect(page).toBe(withCliReference(page));
});

test('no text can command the terminal, and JSON still gives it back whole', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      expect(harmless(text) + harmlessJson(text)).not.toMatch(obeyed);
      expect(JSON.parse(harmlessJson({ text }))).toEqual({ text });
    }),
    { seed: 1 },
  );
});

test.skipIf(process.platform === 'win32')('a suggested argument reaches the program as it was', () => {
  const names = ['films', 'my films', "it's", 'a"b', '$HOME', '`id`', 'a\\b', 'x;y', '*', '~', '東京'];
  const echoed = execFileSync('sh', ['-c', `printf '%s\\n' ${names.map(quoted).join(' ')}`], { encoding: 'utf8' });
  expect(echoed.trimEnd().split('\n')).toEqual(names);
});

test('a table aligns wide characters, and is cut only on a terminal', () => {
  const rows = [
    ['東京', '1', 'x'.repeat(100)],
    ['Lima\nPeru', '1,000', 'y'],
  ];
  expect(table(screen().style, rows, { numeric: [1] })).toEqual([
    `  東京${' '.repeat(11)}1  ${'x'.repeat(100)}`,
    '  Lima Peru  1,000  y',
  ]);
  const [cut] = table(screen(60).style, rows);
  expect([stringWidth(cut!), cut!.at(-1)]).toEqual([60, '…']);
});

test('progress redraws one line on a terminal, and writes plain lines to a log', () => {
  const progress = { phase: 'Reading', done: 5e6, total: 2e7, unit: 'bytes', perSecond: 1e6, secondsLeft: 15 };
  const [terminal, log] = [screen(100, { NO_COLOR: '1' }), screen()].map(({ stream, style }) => {
    const bar = new ProgressBar(stream, style);
    bar.update(progress);
    bar.clear();
    return stream.read();
  });
  const figures = '5.0 MB of 20 MB · 1.0 MB/s · 15 s left';
  expect(terminal).toBe(`\r\u001b[2K█████░░░░░░░░░░░░░░░  25%  Reading  ${figures}\r\u001b[2K`);
  expect(log).toBe(`Reading: ${figures}\n`);
});

test('figures read well', () => {
  expect([0, 999, 133_582, 12_000_000].map(number)).toEqual(['0', '999', '133,582', '12,000,000']);
  expect([0, 999, 1500, 571e6].map(bytes)).toEqual(['0 B', '999 B', '1.5 kB', '571 MB']);
  expect([0.42, 250, 1500, 119_600, 7.5e6].map(duration)).toEqual([
    '0.4 ms',
    '250 ms',
    '1.5 s',
    '2 min 0 s',
    '2 h 5 min',
  ]);
});
