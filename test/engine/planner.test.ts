import { afterAll, beforeAll, expect, test } from 'vitest';
import { chatServer, sendReply } from '../support/chatServer.js';
import { filmRows, testEngine, toJsonLines } from '../support/testEngine.js';

const graph = 'films';
const question = 'Wer hat bei Rashomon Regie geführt und wo kam er zur Welt?';
const cypher = "MATCH (a {name: 'Rashomon'})-[:directed_by]->(b)-[:born_in]->(c) RETURN c";
let engine, server;
const reply = (text) => (server.respond = (_, response) => sendReply(response, text));

beforeAll(async () => {
  [engine, server] = await Promise.all([testEngine(), chatServer()]);
  await engine.importRows(graph, filmRows);
  await engine.call('models.addServer', { name: 'lab', url: server.url, model: 'any' });
});
afterAll(() => Promise.all([engine.dispose(), server.close()]));

test('a sure answer is not sent to the model', async () => {
  const before = server.requests.length;
  const answer = await engine.call('ask', { graph, question: 'Who directed Jaws?', llm: 'lab' });
  expect(answer).toMatchObject({ answers: [{ name: 'Steven Spielberg' }], sentTo: [], trace: { generation: null } });
  expect(server.requests).toHaveLength(before);
});

test("a question in another language gets the model's plan, which can be edited and becomes a label", async () => {
  reply(`Hm, "Regie".</think>${cypher}`);
  const events = [];
  const settings = { 'pipeline.generation.selfFeedback': true, 'pipeline.generation.selfFeedbackRate': 1 };
  const answer = await engine.call(
    'ask',
    { graph, question, llm: 'lab', settings },
    { onEvent: (event) => events.push(event) },
  );
  expect(events).toMatchObject([{ type: 'retrieved', answer: { id: answer.id } }]);
  expect(answer).toMatchObject({ answers: [{ name: 'Tokyo' }], reading: { plannedBy: 'lab' }, sentTo: [server.url] });
  const { plan } = answer.reading;
  expect((await engine.call('query', { graph, plan })).table).toEqual(answer.table);
  const { labels } = await engine.call('labels.list', { graph });
  expect(labels).toMatchObject([{ source: 'model', plan, answerId: answer.id }]);
  await engine.call('labels.delete', { graph, ids: [labels[0].id] });
});

test('an evaluation moves its calls out and in as batch files', async () => {
  const lines = [
    { question, answers: ['Tokyo'] },
    { question: 'Who directed Jaws?', answers: ['Steven Spielberg'] },
  ];
  const request = {
    graph,
    path: engine.writeFile('questions.jsonl', toJsonLines(lines)),
    variants: [{ preset: 'default' }],
  };
  const { prompts } = await engine.call('eval.run', { ...request, writePrompts: true, llm: 'far-away' });
  expect(prompts).toMatchObject([{ url: '/v1/chat/completions', body: { model: 'far-away', max_tokens: 256 } }]);
  expect(JSON.stringify(prompts)).not.toContain('Tokyo"');

  const { custom_id } = prompts[0];
  const replied = (finish_reason) => ({
    custom_id,
    response: { body: { choices: [{ message: { content: `</think>${cypher}` }, finish_reason }] } },
  });
  const scoreWith = async (line) =>
    (await engine.call('eval.run', { ...request, replies: engine.writeFile('replies.jsonl', toJsonLines([line])) }))
      .runs[0].exact;
  expect([await scoreWith(replied('stop')), await scoreWith(replied('length'))]).toEqual([1, 0.5]);
  await expect(scoreWith({ custom_id, response: null, error: {} })).rejects.toThrow(
    /stopped at "Wer hat.*none with the id/,
  );
  await expect(scoreWith(prompts[0])).rejects.toThrow('replies.jsonl, line 1: it is no batch reply');
});

test('a drafted vocabulary holds only new words, and is not stored', async () => {
  await engine.importRows('cryptic', [
    ['Etna', 'elv_m', '3357'],
    ['Etna', 'country', 'Italy'],
  ]);
  await expect(engine.call('schema.draftVocabulary', { graph: 'cryptic' })).rejects.toThrow('needs a language model');
  server.respond = ({ body }, response) => {
    const numberOf = (label) => new RegExp(`^(\\d+)\\. .*\\.${label}:`, 'm').exec(body.messages.at(-1).content)[1];
    sendReply(
      response,
      `Sure!\n1. -\n${numberOf('elv_m')}. elevation; height; Height\n${numberOf('country')}. Country; nation\n99. stray`,
    );
  };
  const { terms, sentTo } = await engine.call('schema.draftVocabulary', { graph: 'cryptic', llm: 'lab' });
  expect(sentTo).toEqual([server.url]);
  expect(terms).toEqual([
    { kind: 'property', relation: 'elv_m', name: 'elevation', synonyms: ['height'] },
    { kind: 'property', relation: 'country', synonyms: ['nation'] },
  ]);
  expect((await engine.call('schema.get', { graph: 'cryptic' })).vocabulary).toEqual([]);
});
