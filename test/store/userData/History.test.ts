import { appendFileSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import type { Answer } from '../../../src-main/api/answer.js';
import { History } from '../../../src-main/store/userData/History.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';

let folder: string;
beforeEach(() => void (folder = temporaryFolder()));

const answerTo = (id: string, question: string, text = 'An answer.') =>
  ({ id, question, text, askedAt: '2025-01-01T00:00:00.000Z', abstained: false, confidence: 0.5 }) as Answer;
const idsIn = async (history: History, search = '', offset = 0, limit = 50) =>
  (await history.list({ search, offset, limit })).entries.map(({ id }) => id);

test('lists newest first, in pages, and searches questions and answers whatever the case or accents', async () => {
  const history = new History(folder);
  await history.add(answerTo('a', 'Who directed Amélie?', 'Jeunet'));
  await history.add(answerTo('b', 'Who directed Alien?', 'Scott'));
  await history.add(answerTo('c', 'Line\nbreak \u2028 "quotes"'));
  expect(await idsIn(history)).toEqual(['c', 'b', 'a']);
  expect(await idsIn(history, '', 1, 1)).toEqual(['b']);
  expect(await idsIn(history, '', 9, 5)).toEqual([]);
  expect(await idsIn(history, 'AMELIE')).toEqual(['a']);
  expect(await history.list({ search: 'scott who', offset: 0, limit: 0 })).toEqual({ entries: [], total: 1 });
  expect((await history.get('c')).question).toBe('Line\nbreak \u2028 "quotes"');
});

test('keeps an answer that is larger than a block of the reader', async () => {
  const text = Array.from({ length: 100_000 }, (_, index) => Math.sin(index).toString(36)).join(' ');
  await new History(folder).add(answerTo('long', 'q', text));
  await new History(folder).add(answerTo('next', 'q'));
  const history = new History(folder);
  expect(await idsIn(history)).toEqual(['next', 'long']);
  expect((await history.get('long')).text).toBe(text);
});

test('a deleted answer leaves the file, and another reader notices', async () => {
  const [app, cli] = [new History(folder), new History(folder)];
  await app.add(answerTo('a', 'a private matter'));
  await app.add(answerTo('b', 'something else'));
  const packed = /"answer":"([^"]+)"/.exec(readFileSync(app.log.path, 'utf8'))![1]!;
  expect(await idsIn(app)).toEqual(['b', 'a']);
  await cli.delete(['a', 'unknown']);
  expect(readFileSync(app.log.path, 'utf8')).not.toContain('private');
  expect(readFileSync(app.log.path, 'utf8')).not.toContain(packed);
  expect(await idsIn(app)).toEqual(['b']);
  await expect(app.get('a')).rejects.toMatchObject({ code: 'not-found' });
  expect(await idsIn(new History(folder))).toEqual(['b']);
});

test('a reader notices a history that was cleared and has grown past its old size', async () => {
  const [app, cli] = [new History(folder), new History(folder)];
  await app.add(answerTo('old', 'q'));
  expect(await idsIn(app)).toEqual(['old']);
  await cli.delete('all');
  await cli.add(answerTo('new', 'q'));
  await cli.add(answerTo('newer', 'q'));
  expect(await idsIn(app)).toEqual(['newer', 'new']);
});

test('wherever the file is torn, whole answers stay and later ones are kept', async () => {
  const { path } = new History(folder).log;
  await new History(folder).add(answerTo('first', 'qué'));
  const firstEnd = statSync(path).size;
  await new History(folder).add(answerTo('torn', 'qué'));
  const whole = readFileSync(path);
  for (let size = 0; size < whole.length - 1; size += 7) {
    writeFileSync(path, whole);
    truncateSync(path, size);
    const history = new History(folder);
    await history.entries();
    await history.add(answerTo('later', 'q'));
    expect(await idsIn(history), `cut at ${size}`).toEqual(size >= firstEnd - 1 ? ['later', 'first'] : ['later']);
  }
});

test('zeros that a power cut left are passed over and counted', async () => {
  const history = new History(folder);
  await history.add(answerTo('a', 'q'));
  appendFileSync(history.log.path, Buffer.alloc(4096));
  await history.add(answerTo('b', 'q'));
  expect(await idsIn(history)).toEqual(['b', 'a']);
  expect(history.log.unreadableLines).toBe(1);
});

test('a newer log is neither read, added to nor deleted', async () => {
  const history = new History(folder);
  const newer = '{"format":2}\n{"something":"else"}\n';
  writeFileSync(history.log.path, newer);
  for (const attempt of [() => history.entries(), () => history.add(answerTo('a', 'q')), () => history.delete('all')]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'newer-version' });
  }
  expect(readFileSync(history.log.path, 'utf8')).toBe(newer);
});
