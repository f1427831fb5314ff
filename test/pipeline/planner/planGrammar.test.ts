import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { seededRandom } from '../../../src-main/graph/seededRandom.js';
import { openLlama } from '../../../src-main/inference/llama/openLlama.js';
import { instructions } from '../../../src-main/pipeline/planner/instructions.js';
import { readProposal } from '../../../src-main/pipeline/planner/readProposal.js';
import { contextOf, valley } from '../contextOf.js';
import { hostileName } from '../generation/hostileNames.js';
import { briefFor, contextOfFile, ports } from './graphs.js';
import { samplerOf } from './sampleGrammar.js';

const rounds = Number(process.env.FRAG_ROUNDS ?? 1);
let llama;
beforeAll(async () => {
  llama = await openLlama('cpu');
});

/** Asks llama.cpp's own parser, which needs no weights. */
async function admittedBy({ grammar }) {
  const parsed = await llama.createGrammar({ grammar });
  return (text) => parsed._testText(text);
}

async function expectValidSamples(context, question, draws) {
  const brief = await briefFor(context, question);
  const sample = samplerOf(brief.grammar, seededRandom(draws));
  const admits = await admittedBy(brief);
  const outputs = new Set<string>();
  while (outputs.size < draws) {
    const output = sample();
    if (output.startsWith('MATCH')) outputs.add(output);
  }
  for (const [at, output] of [...outputs].entries()) {
    if (at < 2) expect(admits(output), output).toBe(true);
    const proposal = await readProposal({ ...brief, question, output }, context);
    expect(proposal, output).toMatchObject({ kind: 'plan', fields: { table: expect.any(Object), abstained: false } });
  }
  return brief;
}

test('every query that the grammar admits parses and runs', async () => {
  await expectValidSamples(await contextOfFile('ports.cypher', ports), 'Does Gull call at Aden?', 250 * rounds);
  await expectValidSamples(contextOf(valley), 'Does the Orla flow through Marnock?', 100 * rounds);
});

test('so it does with hostile names in the schema, which stay inside their quotes', async () => {
  const syntax = ['`', '``', "') DETACH DELETE a //", '`) SET a.x = 1 //', '\\u0060', '/*', 'name', 'MATCH', 'a', 'x'];
  const names = fc.uniqueArray(fc.oneof(hostileName, fc.constantFrom(...syntax)), { minLength: 9, maxLength: 9 });
  for (const [ship, port, link, fee, size, flag, ...things] of fc.sample(names, { seed: 3, numRuns: 8 * rounds })) {
    const node = (id, label, properties) => ({ type: 'node', id, labels: [label], properties });
    const edge = (id, start, end) => ({
      type: 'relationship',
      id,
      label: link,
      start: { id: start },
      end: { id: end },
      properties: { [fee]: 3 },
    });
    const lines = [
      node('1', ship, { title: things[0], [size]: 4, [flag]: things[1] }),
      node('2', port, { title: things[1], [size]: 9 }),
      node('3', port, { title: things[2], [flag]: things[0] }),
      edge('4', '1', '2'),
      edge('5', '1', '3'),
    ];
    const context = await contextOfFile('graph.json', lines.map((line) => JSON.stringify(line)).join('\n'));
    const { prompt } = await expectValidSamples(context, things.join(' and '), 25);
    expect(prompt.user).not.toMatch(/<[^-]|[^\P{C}\n]/u);
    expect(prompt.user.match(/^Question: /gm)).toHaveLength(1);
  }
});

test('it admits the forms that the prompt teaches, and nothing that writes or that the graph lacks', async () => {
  const context = await contextOfFile('ports.cypher', ports);
  const brief = await briefFor(context, 'Is Gull linked to Cork?', { readings: [{ kind: 'outline' }] });
  const admits = await admittedBy(brief);
  const taught = instructions.match(/\b(?:MATCH|CALL) .*/g).slice(0, 11);
  const swaps = {
    '(a:Film)-[r:CAST]->(b:Person': '(a:Ship)-[r:CALLS_AT]->(b:Port',
    "toLower(a.title) CONTAINS 'sea' RETURN DISTINCT a.title, a.date.year ORDER BY a.length":
      "toLower(a.name) CONTAINS 'sea' RETURN DISTINCT a.name, b.opened.year ORDER BY a.crew",
    '(a:Film)-[:CAST]->(b:Person)': '(a:Ship)-[:CALLS_AT]->(b:Port)',
    ...{ Film: 'Port', Person: 'Port', Place: 'Port', CAST: 'FEEDS', KNOWS: 'FEEDS', ':IN': ':FEEDS' },
    ...{ genre: 'trades', length: 'depth', title: 'name', '.date': '.opened', Up: 'Gull', Ann: 'Cork' },
  };
  for (const example of taught) {
    const output = Object.entries(swaps).reduce((text, [from, to]) => text.replaceAll(from, to), example);
    expect(admits(output), output).toBe(true);
    expect((await readProposal({ ...brief, question: '', output }, context)).kind, output).toBe('plan');
  }
  expect(['READING 1', 'MISSING: tonnage'].map(admits)).toEqual([true, true]);
  for (const wrong of [
    'READING 2',
    'ANSWER: Gull [1].',
    'Gull',
    'MATCH (a:Ship) DETACH DELETE a',
    'MATCH (a:Ship) RETURN a.depth',
    'MATCH (a:Ship) RETURN b',
    'MATCH (a:Ship) RETURN avg(a.name)',
    'MATCH (a:Port)-[:BUILT_IN]->(b:Ship) RETURN b',
    'MATCH (a:Whale) RETURN a',
  ])
    expect(admits(wrong), wrong).toBe(false);
});
