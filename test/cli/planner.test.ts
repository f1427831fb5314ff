import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { chatServer, sendReply } from '../support/chatServer.js';
import { describeWith, needs } from '../support/requirements.js';
import { filmRows, toJsonLines, toTsv } from '../support/testEngine.js';
import { fragCommand, suiteFolder } from './fragCommand.js';

describeWith([needs.build], 'the commands that use a language model', () => {
  const folder = suiteFolder();
  const frag = fragCommand(folder);
  const inFilms = ['--graph', 'films'];
  beforeAll(() => frag.json('import', frag.write('films.tsv', toTsv(filmRows)), ...inFilms));

  test('eval writes prompts, and scores the replies to them', async () => {
    const lines = [{ question: 'Wo kam der Regisseur von Jaws zur Welt?', answers: ['Cincinnati'] }];
    const evaluate = ['eval', frag.write('questions.jsonl', toJsonLines(lines)), ...inFilms];
    const prompts = join(folder, 'prompts.jsonl');
    expect(await frag.text(...evaluate, '--write-prompts', prompts)).toContain('Wrote 1 prompt');
    const content = "MATCH (a {name: 'Jaws'})-[:directed_by]->(b)-[:born_in]->(c) RETURN c";
    const { custom_id } = JSON.parse(readFileSync(prompts, 'utf8'));
    const replies = frag.write(
      'replies.jsonl',
      toJsonLines([{ custom_id, response: { body: { choices: [{ message: { content } }] } } }]),
    );
    expect((await frag.json(...evaluate, '--replies', replies)).exact).toBe(1);
    expect((await frag.run([...evaluate, '--replies', replies, '--write-prompts', replies])).stderr).toContain(
      'names the replies file itself',
    );
  });

  test('schema draft adds its words only once agreed', async () => {
    const server = await chatServer((_, response) => sendReply(response, '1. flick; feature'));
    onTestFinished(server.close);
    await frag.json('models', 'add-server', 'lab', server.url, '--model', 'm');
    const draft = ['schema', 'draft', '--llm', 'lab', ...inFilms];
    expect(await frag.run(draft)).toMatchObject({
      stdout: expect.stringContaining('flick'),
      stderr: expect.stringContaining('--yes'),
    });
    expect((await frag.json('schema', ...inFilms)).vocabulary).toEqual([]);
    await frag.json(...draft, '--yes');
    expect((await frag.json('schema', ...inFilms)).vocabulary).toMatchObject([
      { name: 'flick', synonyms: ['feature'] },
    ]);
  });
});
