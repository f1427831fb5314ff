import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtCli, fragCommand, suiteFolder } from '../cli/fragCommand.js';
import { describeWith, needs } from '../support/requirements.js';
import { filmRows, toJsonLines, toTsv } from '../support/testEngine.js';

describeWith([needs.build], 'frag mcp, with the official client', () => {
  const frag = fragCommand(suiteFolder());
  const client = new Client({ name: 'test', version: '1' });
  const use = async (name: string, input: Record<string, unknown> = {}) => {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: input });
    const [{ text }] = content as [{ text: string }];
    if (isError) throw new Error(text);
    expect(JSON.parse(text)).toEqual(structuredContent);
    return JSON.parse(text);
  };

  beforeAll(async () => {
    await frag.json('import', frag.write('films.tsv', toTsv(filmRows)), '--graph', 'films');
    const env = { FRAG_HOME: frag.home };
    await client.connect(new StdioClientTransport({ command: process.execPath, args: [builtCli, 'mcp'], env }));
  });
  afterAll(() => client.close());

  // From here on the client holds each result against its tool's output schema.
  test('lists tools that only read', async () => {
    const { tools } = await client.listTools();
    const names = ['list_graphs', 'ask', 'retrieve_evidence', 'get_schema', 'query', 'search_entities', 'list_facts'];
    expect(tools.map(({ name }) => name)).toEqual(names);
    expect(tools.filter(({ annotations, outputSchema }) => !annotations?.readOnlyHint || !outputSchema)).toEqual([]);
    expect(tools[1]!.inputSchema).toMatchObject({
      required: ['question'],
      properties: { limit: { description: 'The most answers to list.' } },
    });
    expect((await use('list_graphs')).graphs).toContainEqual(expect.objectContaining({ name: 'films', triples: 14 }));
  });

  test('gives a cited answer, and keeps it out of the history', async () => {
    const { answers, paths, abstained } = await use('ask', { question: 'Who directed Jaws?' });
    expect([abstained, answers[0].name]).toEqual([false, 'Steven Spielberg']);
    expect(paths).toContainEqual({ number: answers[0].cites[0], text: 'Jaws —directed by→ Steven Spielberg' });
    expect((await frag.json('history')).total).toBe(0);
  });

  test.each(['default', 'paper'])('retrieves evidence in the %s preset', async (preset) => {
    const { paths } = await use('retrieve_evidence', { question: 'Who directed Jaws?', graph: 'films', preset });
    expect(paths.map(({ text }: { text: string }) => text)).toContain('Jaws —directed by→ Steven Spielberg');
  });

  test('lists schemas that a strict 2020-12 validator takes', async () => {
    const ajv = new Ajv2020({ strict: true, allowUnionTypes: true });
    for (const { inputSchema, outputSchema } of (await client.listTools()).tools) {
      for (const schema of [inputSchema, outputSchema!]) expect(() => ajv.compile(schema)).not.toThrow();
    }
  });

  test('gives the schema in the labels that Cypher uses', async () => {
    const { types } = await use('get_schema', { type: 'Film' });
    expect(types).toMatchObject([{ label: 'Film', count: 5 }]);
    expect(types[0].properties[0]).toMatchObject({
      label: 'directed_by',
      targets: expect.arrayContaining(['Director', 'Person']),
    });
  });

  test('runs Cypher, and says why it refuses what writes', async () => {
    const cypher = 'MATCH (f)-[:directed_by]->(d) RETURN d, count(f) ORDER BY count(f) DESC, d.name LIMIT 1';
    const { table, answers, paths, reading } = await use('query', { cypher });
    expect(table.rows).toEqual([['Ridley Scott', 2]]);
    expect(paths.map(({ number }: { number: number }) => number)).toEqual(answers[0].cites);
    expect((await use('query', { cypher: reading.cypher })).table).toEqual(table);
    await expect(use('query', { cypher: 'MATCH (f) DELETE f' })).rejects.toThrow(/DELETE/);
  });

  test('finds an entity, and pages through its facts', async () => {
    const [{ id }] = (await use('search_entities', { text: 'ridley' })).entities;
    const { facts } = await use('list_facts', { entity: id, limit: 1 });
    const directed = facts.find(({ inverse }: { inverse: boolean }) => inverse);
    expect(directed).toMatchObject({ relation: '~directed_by', total: 2 });
    const [rest] = (await use('list_facts', { entity: id, relation: directed.relation, offset: 1 })).facts;
    expect([...directed.values, ...rest.values].map(({ name }) => name).sort()).toEqual(['Alien', 'Blade Runner']);
  });

  test('reports mistakes as results that the model can act on', async () => {
    await expect(use('ask', { question: 'Who?', graph: 'nowhere' })).rejects.toThrow(/nowhere/);
    await expect(use('ask', { question: ' ' })).rejects.toThrow(/empty/);
  });

  test('answers what it was sent before its input closed, and then ends', async () => {
    const params = { name: 'ask', arguments: { question: 'Who directed Jaws?' } };
    const input = toJsonLines([{ jsonrpc: '2.0', id: 1, method: 'tools/call', params }]);
    const { code, stdout } = await frag.run(['mcp'], { input });
    expect([code, JSON.parse(stdout).result.structuredContent.answers[0].name]).toEqual([0, 'Steven Spielberg']);
  });
});
