import { once } from 'node:events';
import { beforeAll, expect, test } from 'vitest';
import { describeWith, needs } from '../support/requirements.js';
import { filmRows, type Row, toTsv } from '../support/testEngine.js';
import { firstMatch, fragCommand, outcomeOf, suiteFolder } from './fragCommand.js';

const manyRows = (count: number) =>
  Array.from({ length: count }, (_, i): Row => [`node ${i}`, 'next', `node ${i + 1}`]);

describeWith([needs.build], 'frag as a process', () => {
  const frag = fragCommand(suiteFolder());
  const hostileName = 'Eve\u001b]0;title\u0007\u009b2J\u202e';

  beforeAll(async () => {
    const rows: Row[] = [...filmRows, ['Heist', 'directed_by', hostileName]];
    await frag.json('import', frag.write('films.tsv', toTsv(rows)), '--graph', 'films');
  });

  test.each([
    [2, 'ask', /missing required argument/],
    [2, 'aks Who', /Did you mean ask/],
    [2, 'graphs remove films', /unknown command 'remove'.*delete/],
    [2, 'ask Who --preset best', /default, paper/],
    [2, 'ask Who --set no.such=1', /no\.such/],
    [2, 'eval q.jsonl --limit many', /whole number/],
    [1, 'ask Who --graph nowhere', /nowhere/],
    [1, 'import missing.csv --graph new', /missing\.csv/],
    [1, 'eval missing.jsonl', /missing\.jsonl/],
  ])('exits %d from `%s`, with one JSON value and a message', async (exitCode, line, message) => {
    const { code, stdout, stderr } = await frag.run([...line.split(' '), '--json']);
    expect([code, stderr]).toEqual([exitCode, expect.stringMatching(message)]);
    expect(JSON.parse(stdout)).toEqual({
      error: { code: expect.any(String), message: expect.stringMatching(message) },
    });
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('an empty question is wrong usage, and an abstention a success', async () => {
    expect(await frag.run(['ask', ' '])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('empty'),
    });
    expect(await frag.json('ask', 'Who directed Qwxzv?')).toMatchObject({
      abstained: true,
      answers: [],
      graph: 'films',
    });
  });

  test("a name's control characters are spelt out for people, and kept for programs", async () => {
    const outputs = [
      await frag.text('ask', 'Who directed Heist?', '--explain'),
      await frag.text('facts', 'Heist'),
      await frag.text('ask', 'Who directed Heist?', '--json'),
      (await frag.run(['ask', 'Who?', '--graph', hostileName])).stderr,
      (await frag.run([hostileName])).stderr,
    ];
    for (const output of outputs) {
      expect(output).toContain('Eve\\u001b');
      expect(output).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
    }
    expect(JSON.parse(outputs[2]!).answers[0].id).toBe(hostileName);
  });

  test('with two graphs it must be told which', async () => {
    await frag.json('import', frag.write('long.tsv', toTsv(manyRows(30_000))), '--graph', 'long');
    const unsure = await frag.run(['search', 'Jaws']);
    expect([unsure.code, unsure.stderr]).toEqual([2, expect.stringMatching(/--graph.*"films".*"long"/)]);
    expect((await frag.run(['search', 'Jaws'], { env: { FRAG_GRAPH: 'films' } })).stdout).toContain('Jaws');
  });

  test('ends quietly when its reader goes away', async () => {
    const child = frag.start(['export', '--graph', 'long']);
    let errors = '';
    child.stderr!.on('data', (chunk) => (errors += chunk));
    await once(child.stdout!, 'readable');
    child.stdout!.destroy();
    expect([...(await once(child, 'close')), errors]).toEqual([0, null, '']);
  });

  test('Ctrl-C stops an import, and leaves no graph', async () => {
    const child = frag.start(['import', frag.write('huge.tsv', toTsv(manyRows(500_000))), '--graph', 'huge']);
    await firstMatch(child.stderr!, /\n/);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(await frag.text('graphs')).not.toContain('huge');
  });

  test('Ctrl-C is how serve ends well', async () => {
    const child = frag.start(['serve', '--json']);
    const { url, token, page } = JSON.parse((await firstMatch(child.stdout!, /.*\n/))[0]);
    expect(page).toBe(`${url}/#token=${token}`);
    child.kill('SIGINT');
    expect((await outcomeOf(child)).code).toBe(0);
  });
});
