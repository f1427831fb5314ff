import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { chatServer } from '../support/chatServer.js';
import { describeWith, needs } from '../support/requirements.js';
import { filmRows, toJsonLines, toTsv } from '../support/testEngine.js';
import { fragCommand, suiteFolder } from './fragCommand.js';

const questions = filmRows
  .filter(([, relation]) => relation === 'directed_by')
  .flatMap(([film, , director]) => [
    { question: `Who directed ${film}?`, topic: [film], answers: [director], hops: 1 },
    {
      question: `Where was the director of ${film} born?`,
      topic: [film],
      answers: [filmRows.find(([person]) => person === director)![2]],
      hops: 2,
    },
  ]);

describeWith([needs.build], 'the commands', () => {
  const folder = suiteFolder();
  const frag = fragCommand(folder);
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const inFilms = (...args: string[]) => frag.json(...args, '--graph', 'films');
  const questionFile = frag.write('questions.jsonl', toJsonLines(questions));
  let imported: unknown;

  beforeAll(async () => {
    imported = await inFilms('import', frag.write('films.tsv', toTsv(filmRows)));
  });

  test('ask answers on the sample with no other step', async () => {
    const { code, stdout } = await frag.run(['ask', 'What is the capital of Peru?'], { env: { FRAG_HOME: 'fresh' } });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Peru —capital→ Lima/)]);
  });

  describe('the promised JSON fields', () => {
    test('of import and graphs', async () => {
      expect(imported).toMatchObject({ statements: 14, triples: 14, entities: 13, relations: 3, skipped: 0 });
      expect(await frag.json('graphs')).toContainEqual(expect.objectContaining({ name: 'films', triples: 14 }));
    });

    test.each(['default', 'paper'])('of ask, in the %s preset', async (preset) => {
      const answer = await inFilms('ask', 'Who directed Jaws?', '--preset', preset, '--route', 'simple');
      expect(answer.answers[0]).toMatchObject({
        id: 'Steven Spielberg',
        name: 'Steven Spielberg',
        score: expect.any(Number),
      });
      expect(answer).toMatchObject({
        preset,
        count: null,
        abstained: false,
        text: expect.stringContaining('Spielberg'),
        route: 'simple',
      });
      expect(answer).toMatchObject({ entities: [{ name: 'Jaws' }], timings: { total: expect.any(Number) } });
      expect(answer.paths[0].text).toBe('Jaws —directed by→ Steven Spielberg');
    });

    test('of eval, at the top level for one variant', async () => {
      const scores = await inFilms('eval', questionFile, '--limit', '4', '--gold-topics');
      expect(scores).toMatchObject({ questions: 4, hits1: 1, hit: 1, f1: 1, evidenceRecall: 1 });
      expect(scores.latencyMs).toEqual({ p50: expect.any(Number), p95: expect.any(Number) });
      expect(scores.byHops).toMatchObject({ 1: { questions: 2 }, 2: { questions: 2 } });
    });
  });

  test('eval compares variants by hops, and writes each result', async () => {
    const shown = await frag.text('eval', questionFile, '-g', 'films', '--compare', '-o', 'results.jsonl');
    expect(shown).toMatch(/Hits@1 by hops\n +1 hop +2 hops\n +default +100\.0% .*\n +paper .*\n +paper, simple only/);
    const results = read('results.jsonl').trim().split('\n');
    expect(results).toHaveLength(4 * questions.length);
    expect(JSON.parse(results[0]!)).toMatchObject({ variant: { preset: 'default' }, line: 1, hits1: true });
  });

  test('ask takes a pinned entity, loose words and standard input, and explains itself', async () => {
    const pinned = await inFilms('ask', 'who', 'directed', 'it', '--entity', 'Vertigo');
    expect(pinned.answers[0].name).toBe('Alfred Hitchcock');
    const { stdout } = await frag.run(['ask', '-', '-g', 'films', '--explain'], { input: 'Who directed Alien?\n' });
    expect(stdout).toMatch(/Ridley Scott[^]*\[1\] Alien —directed by→ Ridley Scott[^]*Cypher[^]*Chains[^]*Stages/);
    expect(await frag.text('history', 'show', '-g', 'films')).toContain('Who directed Alien?');
  });

  test('import previews, takes overrides, adds, and refuses under --strict', async () => {
    const file = frag.write('odd.txt', 'Paris;France;capital of\nRome;Italy;capital of\n');
    const layout = ['--no-header', '--delimiter', ';', '--head', '1', '--tail', '2', '--relation', '3'];
    expect(await frag.text('import', file, '--preview', ...layout)).toMatch(/Paris +capital of +France/);
    expect(await frag.json('import', file, ...layout)).toMatchObject({ graph: 'odd', triples: 2 });
    expect((await frag.run(['import', file, ...layout])).code).toBe(1);

    const broken = frag.write('more.nt', '<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> <urn:d> .\n<urn:a> <urn:b .\n');
    const refused = await frag.run(['import', broken, '-g', 'odd', '--add', '--strict']);
    expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('line 3')]);
    expect(await frag.text('import', broken, '-g', 'odd', '--add')).toMatch(/4 triples[^]*more\.nt, line 3/);

    await frag.json('graphs', 'rename', 'odd', 'even');
    expect((await frag.run(['graphs', 'delete', 'even'])).code).toBe(2);
    expect(await frag.json('graphs', 'delete', 'even', '--yes')).toEqual({ deleted: 'even' });
  });

  test('export writes the same triples to standard output and to a file', async () => {
    const exported = await frag.text('export', '-g', 'films', '--format', 'nt');
    expect(await inFilms('export', '-o', 'films.nt')).toEqual({ triples: 14 });
    expect(read('films.nt')).toBe(exported);
    expect(exported).toMatch(/^<\S+> <\S+> .* \.$/m);
  });

  test('search, facts and paths explore the graph', async () => {
    expect(await frag.text('search', 'kurosa', '-g', 'films')).toMatch(/^Akira Kurosawa +2 facts/);
    expect(await frag.text('facts', 'Ridley Scott', '-g', 'films')).toMatch(/born in → +South Shields/);
    const directed = await frag.text('facts', 'Ridley Scott', '--relation', '~directed by', '-g', 'films');
    expect(directed.trim().split('\n').sort()).toEqual(['Alien', 'Blade Runner']);
    const path = 'Alien —directed by→ Ridley Scott ←directed by— Blade Runner\n';
    expect(await frag.text('paths', 'Alien', 'Blade Runner', '-g', 'films')).toBe(path);
  });

  test('a correction fixes the question, and can be changed and deleted', async () => {
    const question = 'What is the zorp of Rashomon?';
    await inFilms('ask', question);
    const label = await inFilms('feedback', 'add', '--answer', 'tokyo', '--step', 'directed by', '--step', 'born_in');
    expect(label).toMatchObject({ question, answers: [{ id: 'Tokyo' }], chain: [{ relation: 'directed_by' }, {}] });
    expect((await inFilms('ask', question)).answers[0].name).toBe('Tokyo');

    const shortId = (await frag.text('feedback', 'list', '-g', 'films')).split(' ')[0]!;
    const changed = await inFilms('feedback', 'change', shortId, '--wrong');
    expect(changed).toMatchObject({ id: label.id, verdict: 'wrong', answers: label.answers });
    expect(await inFilms('feedback', 'delete', shortId)).toEqual({ deleted: 1 });
  });

  test('labels are imported, trained on, rolled back and exported', async () => {
    expect(await inFilms('feedback', 'import', questionFile, '--limit', '8')).toMatchObject({ labels: 8 });
    expect(await inFilms('train')).toMatchObject({ labels: 8, before: {}, after: {}, accepted: true, version: 1 });
    expect(await inFilms('rollback')).toContainEqual(expect.objectContaining({ version: 0, active: true }));
    expect(await inFilms('feedback', 'export')).toMatchObject({ labels: 8, records: { length: 8 } });
    expect((await frag.text('feedback', 'export', '-g', 'films')).trim().split('\n')).toHaveLength(8);
  });

  test('settings are changed, read and reset', async () => {
    const key = 'pipeline.paper.keptPaths';
    await frag.json('settings', 'set', key, '7');
    expect(await frag.text('settings', 'get', key)).toBe('7\n');
    expect(await frag.json('settings', 'reset', key)).toMatchObject([{ key, value: 32 }]);
  });

  test("a server's key comes from standard input, and is never shown", async () => {
    const { url, requests } = await chatServer();
    const add = ['models', 'add-server', 'local', url, '--model', 'm', '--key-stdin', '--json'];
    const { code, stdout, stderr } = await frag.run(add, { input: 'hunter2-key\n' });
    expect(code, stderr).toBe(0);
    expect(requests[0].headers.authorization).toBe('Bearer hunter2-key');
    const listed = await frag.text('models');
    expect(listed).toMatch(/local +server/);
    expect(stdout + stderr + listed).not.toContain('hunter2');
    await frag.json('models', 'remove', 'local');
  });
});
