import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import type { Answer } from '../../src-main/api/answer.js';
import type { AskEvent } from '../../src-main/api/ask.js';
import { type CallName, contract } from '../../src-main/api/contract.js';
import { directorLabel, directorLabels, graph, whoDirected } from '../faults/scene.js';
import { standIn } from '../store/remote/standIn.js';
import { chatServer } from '../support/chatServer.js';
import { seedGraph } from '../support/seedGraph.js';
import { filmRows, type TestEngine, testEngine, toJsonLines, toTsv } from '../support/testEngine.js';
import { tinyEncoder, tinyOnnxModel } from '../support/tinyOnnxModel.js';

// The tests follow one user through one engine, in order. It holds every result against the contract's schema.
let engine: TestEngine;
beforeAll(async () => {
  engine = await testEngine();
  await seedGraph(engine.home, 'spare');
});
afterAll(() => engine.dispose());

async function exported(name: 'graphs.export' | 'labels.export', input: object = {}): Promise<string> {
  let text = '';
  await engine.call(name, { graph, ...input }, { onEvent: (piece) => (text += piece.text) });
  return text;
}

const questionLines = directorLabels.map(({ topics, answers }) => ({
  question: `who directed ${topics[0]!.id}`,
  topic: [topics[0]!.id],
  answers: [answers[0]!.id],
  hops: 1,
}));

test('previews, imports, describes and exports a graph', async () => {
  const paths = [engine.writeFile('films.tsv', toTsv(filmRows))];
  const [preview, report] = await Promise.all([
    engine.call('import.preview', { paths }),
    engine.call('import.run', { graph, paths }),
  ]);
  expect(preview.suggestedName).toBe('films');
  expect(report).toMatchObject({ graph, triples: filmRows.length, relations: 3, skipped: 0 });
  expect((await engine.call('graphs.list', {})).map(({ name }) => name)).toEqual([graph, 'spare']);
  expect((await engine.call('graphs.get', { graph })).files).toMatchObject([{ name: 'films.tsv' }]);
  const rows = (await exported('graphs.export', { format: 'tsv' })).split('\n');
  expect(rows).toEqual(expect.arrayContaining(filmRows.map((row) => row.join('\t'))));
});

test('an unknown call or graph, a missing file and a failing listener each end in a clear error', async () => {
  await expect(engine.call('constructor' as CallName, {})).rejects.toThrow('There is no call named "constructor".');
  await expect(whoDirected(engine, 'Alien', { graph: 'flims' })).rejects.toThrow('The graphs are: "films", "spare".');
  await expect(engine.call('labels.import', { graph, path: 'no-such.jsonl' })).rejects.toThrow(/no-such\.jsonl/);
  const onEvent = () => Promise.reject(new Error('The pipe is closed.'));
  await expect(engine.call('graphs.export', { graph, format: 'nt' }, { onEvent })).rejects.toThrow(
    'The pipe is closed.',
  );
});

test('answers with both presets, and keeps a history that can be searched and deleted', async () => {
  const { name, ...first } = await whoDirected(engine);
  expect([name, first.paths[0]?.text]).toEqual(['Ridley Scott', 'Alien —directed by→ Ridley Scott']);
  const settings = { 'pipeline.paper.keptPaths': 2 };
  expect((await whoDirected(engine, 'Jaws', { preset: 'paper', settings })).paths).toHaveLength(2);
  await whoDirected(engine, 'Vertigo', { remember: false });

  expect((await engine.call('history.list', { graph })).total).toBe(2);
  expect((await engine.call('history.list', { graph, search: 'ridley' })).entries).toMatchObject([{ id: first.id }]);
  expect(await engine.call('history.get', { graph, id: first.id })).toEqual(first);
  await engine.call('history.delete', { graph, ids: [first.id] });
  expect((await engine.call('history.list', { graph })).entries).toMatchObject([{ question: 'who directed Jaws' }]);
  expect((await engine.call('ask.suggest', { graph, limit: 2 })).length).toBe(2);
});

test('explores entities, in memory and through Kùzu alike', async () => {
  for (const memoryBudgetMb of [0, 100]) {
    await engine.call('settings.update', { changes: { memoryBudgetMb } });
    expect(await engine.call('entities.search', { graph, text: 'blade' })).toMatchObject([{ name: 'Blade Runner' }]);
    expect((await engine.call('entities.facts', { graph, entity: 'Ridley Scott' })).facts).toHaveLength(2);
    const step = { relation: 'directed_by', inverse: true };
    const page = await engine.call('entities.neighbours', { graph, entity: 'Ridley Scott', step, offset: 1 });
    expect([page.total, page.neighbours.length]).toEqual([2, 1]);
    const { paths } = await engine.call('entities.paths', { graph, from: 'alien', to: 'Blade Runner' });
    expect(paths.map(({ text }) => text)).toEqual(['Alien —directed by→ Ridley Scott ←directed by— Blade Runner']);
  }
  await expect(engine.call('entities.paths', { graph, from: 'Alien', to: 'Zzz' })).rejects.toThrow('no entity "Zzz"');
});

test('gives what the edges of a fact say, and nothing for one that the graph lacks', async () => {
  const table = 'source,relation,target,description\nOak,shades,Fern,Its crown is wide.\nFern,shades,Moss,\n';
  await engine.call('import.run', { graph: 'wood', paths: [engine.writeFile('wood.csv', table)] });
  const facts = ['Oak shades Fern', 'Fern shades Oak', 'Fern shades Moss', 'Elm shades Fern', 'Oak feeds Fern']
    .map((fact) => fact.split(' '))
    .map(([head, relation, tail]) => ({ head, relation, tail }));
  const said = await engine.call('entities.edges', { graph: 'wood', facts });
  expect(said).toEqual([[[{ name: 'description', values: ['Its crown is wide.'] }]], [], [], [], []]);
  await engine.call('graphs.delete', { graph: 'wood' });
});

test('settings reach the next question, and reset', async () => {
  await engine.call('settings.update', { changes: { preset: 'paper' } });
  expect((await whoDirected(engine, 'Alien', { remember: false })).preset).toBe('paper');
  const reset = await engine.call('settings.reset', {});
  expect(await engine.call('settings.get', {})).toEqual(reset);
  expect(await engine.call('settings.describe', {})).toContainEqual(
    expect.objectContaining({ key: 'preset', default: reset.preset }),
  );
});

test('a relation that is switched off is not searched', async () => {
  const ends = { graph, from: 'Alien', to: 'Ridley Scott' };
  await engine.call('graphs.searchRelation', { graph, relation: 'directed_by', searched: false });
  expect((await engine.call('entities.paths', ends)).paths).toEqual([]);
  await engine.call('graphs.searchRelation', { graph, relation: 'directed_by', searched: true });
  expect((await engine.call('entities.paths', ends)).paths).toHaveLength(1);
});

test('labels are added, changed, deleted, imported once, and carried to another graph whole', async () => {
  const uncertain = () => engine.call('learning.uncertain', { graph });
  expect(await uncertain()).toMatchObject([{ question: 'who directed Jaws' }]);
  const path = engine.writeFile('questions.jsonl', toJsonLines(questionLines));
  expect(await engine.call('labels.import', { graph, path, limit: 2 })).toEqual({ labels: 2, duplicates: 0 });
  expect(await engine.call('labels.import', { graph, path })).toEqual({ labels: 3, duplicates: 2 });
  expect(await uncertain()).toEqual([]);

  const { effect, ...slip } = await engine.call('labels.add', { graph, label: directorLabel('Jaws', 'Tokyo') });
  expect(effect).toMatchObject({ applied: false, message: expect.stringContaining('nothing changes') });
  const mended = await engine.call('labels.update', { graph, id: slip.id, label: { ...slip, verdict: 'wrong' } });
  expect(mended).toEqual({ ...slip, verdict: 'wrong' });
  await expect(engine.call('labels.add', { graph, label: { question: 'q' } })).rejects.toThrow(
    'The label says nothing.',
  );

  await engine.call('labels.import', {
    graph: 'spare',
    path: engine.writeFile('export.jsonl', await exported('labels.export')),
  });
  expect(await engine.call('labels.list', { graph: 'spare' })).toEqual(await engine.call('labels.list', { graph }));
  await engine.call('labels.delete', { graph, ids: [slip.id] });
  expect((await engine.call('labels.list', { graph })).total).toBe(5);
});

test('evaluates variants on a graph, and questions that bring their own', async () => {
  const path = engine.writeFile('questions.jsonl', toJsonLines(questionLines));
  const variants = [{ preset: 'default' as const }, { preset: 'paper' as const, route: 'complex' as const }];
  const { runs } = await engine.call('eval.run', { graph, path, variants });
  expect(runs).toMatchObject([
    { questions: 5, hits1: 1 },
    { questions: 5, evidenceRecall: 1 },
  ]);
  expect(runs[1]!.results.map(({ route }) => route)).toEqual(Array(5).fill('complex'));

  const own = { question: 'who wrote Emma', q_entity: ['Emma'], a_entity: ['Jane Austen'] };
  const rog = engine.writeFile('rog.jsonl', toJsonLines([{ ...own, graph: [['Emma', 'written_by', 'Jane Austen']] }]));
  expect((await engine.call('eval.run', { path: rog, goldTopics: true, variants })).runs[0]?.hits1).toBe(1);
  await expect(engine.call('eval.run', { path, variants })).rejects.toThrow('line 1: it brings no "graph"');
  const alone = [{ preset: 'paper' as const, llmOnly: true }];
  await expect(engine.call('eval.run', { graph, path, variants: alone })).rejects.toThrow('need a language model');
});

test("a model server is heard after the graph has answered; when it fails, the graph's answer stands", async () => {
  const server = await chatServer();
  onTestFinished(server.close);
  await engine.call('models.addServer', { name: 'gpu', url: server.url, model: 'any', apiKey: 'secret-key' });
  // What a person has corrected is not put to a model.
  const { labels } = await engine.call('labels.list', { graph: 'spare' });
  await engine.call('labels.delete', { graph: 'spare', ids: labels.map(({ id }) => id) });
  const events: AskEvent[] = [];
  const settings = {
    'pipeline.generation.selfFeedback': true,
    'pipeline.generation.selfFeedbackRate': 1,
    'pipeline.generation.planBelow': 1,
  };
  const asked = { graph: 'spare', question: 'who directed Rashomon', llm: 'gpu', settings };
  const answer = await engine.call('ask', asked, { onEvent: (event) => events.push(event) });
  expect(answer).toMatchObject({ trace: { generation: { outcome: 'agreed' } }, sentTo: [server.url], warnings: [] });
  expect(events[0]).toMatchObject({ type: 'retrieved', answer: { id: answer.id, textSource: 'graph' } });
  const modelLabels = async () =>
    (await engine.call('labels.list', { graph: 'spare' })).labels.filter(({ source }) => source === 'model');
  expect(await modelLabels()).toMatchObject([
    { answerId: answer.id, plan: answer.reading!.plan, answers: [{ name: 'Akira Kurosawa' }] },
  ]);

  const path = engine.writeFile('questions.jsonl', toJsonLines(questionLines));
  const variants = [
    { preset: 'default' as const, selfFeedback: true },
    { preset: 'paper' as const, llmOnly: true },
  ];
  const before = server.requests.length;
  const { runs } = await engine.call('eval.run', { graph: 'spare', path, variants, llm: 'gpu', settings });
  expect(runs.map(({ hits1 }) => hits1)).toEqual([1, 0]);
  expect(server.requests.length - before).toBe(3 * questionLines.length);
  expect(await modelLabels()).toHaveLength(1);

  expect((await engine.call('schema.draftVocabulary', { graph: 'spare', llm: 'gpu' })).terms).toEqual([]);

  const stopping = new AbortController();
  server.respond = () => stopping.abort();
  const stopped = engine.call('ask', { ...asked, question: 'who directed Vertigo' }, { signal: stopping.signal });
  await expect(stopped).rejects.toMatchObject({ code: 'cancelled' });
  expect((await engine.call('history.list', { graph: 'spare', search: 'hitchcock' })).total).toBe(1);

  server.respond = (_, response) => response.writeHead(400).end();
  expect(await engine.call('ask', asked)).toMatchObject({
    answers: [{ name: 'Akira Kurosawa' }],
    textSource: 'graph',
    warnings: [expect.stringMatching(/400/)],
  });
  const scored = engine.call('eval.run', {
    graph: 'spare',
    path,
    variants: [{ preset: 'default' }],
    llm: 'gpu',
    settings,
  });
  await expect(scored).rejects.toThrow(/The evaluation stopped.*400/);
  await engine.call('models.remove', { name: 'gpu' });
});

test('a chosen encoder ranks from inside the worker, and the built-in ranker stands in once it is broken', async () => {
  const folder = tinyOnnxModel(join(engine.folder, 'tiny'), tinyEncoder);
  await engine.call('models.add', { path: folder, name: 'tiny' });
  await engine.call('models.choose', { role: 'ranker', name: 'tiny' });
  const methods = ({ trace }: Answer) => trace.stages.map(({ method }) => method).join();
  expect(methods(await whoDirected(engine, 'Alien', { preset: 'paper' }))).toContain('tiny');

  await engine.call('models.choose', { role: 'ranker', name: null });
  writeFileSync(join(folder, 'model.onnx'), 'broken');
  await engine.call('models.choose', { role: 'ranker', name: 'tiny' }).catch(() => {});
  const without = await whoDirected(engine, 'Jaws', { preset: 'paper' });
  expect(without.warnings).toEqual([expect.stringMatching(/built-in models answered instead/)]);
  expect(methods(without)).not.toContain('tiny');
  expect(await engine.call('models.list', {})).toMatchObject([{ name: 'tiny', problem: expect.any(String) }]);
  await engine.call('models.remove', { name: 'tiny' });
  expect(await engine.call('models.catalogue', {})).not.toEqual([]);
  expect((await engine.call('models.recommend', {})).models).toContainEqual(
    expect.objectContaining({ role: 'ranker' }),
  );
  expect(await engine.call('models.setup', { names: [] })).toEqual([]);
});

test('a remote graph is asked and explored, and its password goes to the server alone', async () => {
  const authorization = `Basic ${btoa('me:open sesame')}`;
  const { url } = await standIn(':alien rdfs:label "Alien"; :directedBy :scott . :scott rdfs:label "Ridley Scott" .', {
    intercept: (request, response) => request.headers.authorization !== authorization && response.writeHead(401).end(),
  });
  const remote = { graph: 'remote' };
  await expect(engine.call('graphs.addRemote', { ...remote, url })).rejects.toMatchObject({ code: 'remote' });
  await expect(engine.call('graphs.addRemote', { graph, url })).rejects.toMatchObject({ code: 'already-exists' });
  const added = await engine.call('graphs.addRemote', { ...remote, url: url.replace('//', '//me:open%20sesame@') });
  const answer = await whoDirected(engine, 'Alien', remote);
  expect(answer).toMatchObject({ name: 'Ridley Scott', sentTo: [new URL(url).origin] });
  expect((await engine.call('entities.facts', { ...remote, entity: 'Alien' })).facts).toHaveLength(1);
  expect((await engine.call('entities.paths', { ...remote, from: 'Alien', to: 'Ridley Scott' })).paths).toHaveLength(1);
  expect(JSON.stringify([added, answer, await engine.call('graphs.get', remote)])).not.toContain('sesame');
  await engine.call('graphs.delete', remote);
});

test('the doctor names a stored file that is damaged', async () => {
  writeFileSync(join(engine.home, 'settings.json'), '{');
  const { checks } = await engine.call('doctor', {});
  expect(checks).toContainEqual(expect.objectContaining({ name: 'Settings', status: 'problem' }));
  await engine.call('settings.reset', {});
});

test('labels and a trained model survive a restart, a rename and a new import, and roll back', async () => {
  for (const label of directorLabels.slice(1)) {
    await engine.call('labels.add', {
      graph,
      label: { ...label, question: label.question.replace('is to blame for', 'zorbled') },
    });
  }
  expect(await engine.call('learning.train', { graph })).toMatchObject({ labels: 9, accepted: true, version: 1 });
  const { labels } = await engine.call('labels.list', { graph });
  await engine.call('graphs.rename', { graph, name: 'cinema' });
  await engine.importRows('cinema', [
    ['Tenet', 'directed_by', 'Christopher Nolan'],
    ['Tenet', 'release_year', '2020'],
    ...filmRows.toReversed(),
  ]);

  const restarted = await testEngine({ home: engine.home });
  try {
    const cinema = { graph: 'cinema' };
    expect((await restarted.call('labels.list', cinema)).labels).toEqual(labels);
    const [past] = (await restarted.call('history.list', cinema)).entries;
    expect(await restarted.call('history.get', { ...cinema, id: past!.id })).toMatchObject(cinema);

    // With the labels gone, only the trained model can know the made-up word.
    await engine.call('labels.delete', { ...cinema, ids: labels.map(({ id }) => id) });
    const ask = () => restarted.call('ask', { ...cinema, question: 'who zorbled Tenet' });
    const trained = await ask();
    expect(trained.answers[0]?.name).toBe('Christopher Nolan');
    await engine.call('learning.activate', { ...cinema, version: 0 });
    expect(await engine.call('learning.versions', cinema)).toMatchObject([{ active: true }, { active: false }]);
    const builtIn = await ask();
    expect(builtIn.abstained || builtIn.confidence! < trained.confidence!).toBe(true);
    await expect(engine.call('learning.activate', { ...cinema, version: 7 })).rejects.toThrow('The versions are 0, 1.');
  } finally {
    await restarted.dispose();
  }
  await engine.call('graphs.delete', { graph: 'cinema' });
});

test('lists the choices that start a plan', async () => {
  const { choices } = await engine.call('plan.choices', { graph: 'spare', place: { kind: 'start' }, search: 'Alien' });
  expect((await engine.call('query', { graph: 'spare', plan: choices[0]!.plan, remember: false })).text).toBe('Alien');
  expect(choices[0]).toMatchObject({ label: 'Alien', count: 1, plan: { kind: 'query' } });
});

test('keeps pins and scenes by title, and only the last evaluation', async () => {
  const spare = { graph: 'spare' };
  const titles = async (kind) => (await engine.call('saved.list', { ...spare, kind })).map(({ title }) => title);
  for (const title of ['first', 'second', 'first']) {
    await engine.call('saved.put', { ...spare, item: { kind: 'pin', title } });
    await engine.call('saved.put', { ...spare, item: { kind: 'evaluation', title, runs: [] } });
  }
  expect([await titles('pin'), await titles('evaluation'), await titles('scene')]).toEqual([
    ['first', 'second'],
    ['first'],
    [],
  ]);
  await engine.call('saved.delete', { ...spare, kind: 'pin', title: 'first' });
  expect(await titles('pin')).toEqual(['second']);
  const loose = {
    kind: 'scene',
    title: 'loose',
    nodes: [],
    edges: [{ from: 0, to: 1, relation: 'r', name: 'r' }],
  } as const;
  await expect(engine.call('saved.put', { ...spare, item: loose })).rejects.toThrow(
    'a node that the scene does not have',
  );
});

test('shows the schema, and keeps a vocabulary', async () => {
  const spare = { graph: 'spare' };
  const [type] = (await engine.call('schema.get', spare)).types;
  const { id } = type!.samples[0]!;
  expect((await engine.call('schema.typesOf', { ...spare, entities: [id] }))[0]).toContain(type!.id);
  const { term } = await engine.call('schema.addTerm', { ...spare, term: { kind: 'value', value: id, name: 'It' } });
  await engine.call('schema.define', { ...spare, word: 'short', type: type!.id, where: 'size(it.name) < 5' });
  expect((await engine.call('schema.removeTerm', { ...spare, term })).previous).toEqual(term);
});

test('every call of the contract has been held against its schema', () => {
  const needTheInternet = ['models.download', 'models.installCuda'];
  expect(Object.keys(contract).filter((name) => !engine.called.has(name as CallName))).toEqual(needTheInternet);
});
