import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { FragError } from '../../../src-main/api/FragError.js';
import { readGraphTables } from '../../../src-main/import/readGraphTables.js';
import { exactTest } from '../../../src-main/learning/evaluation/exactness.js';
import { checkPlan } from '../../../src-main/plan/checkPlan.js';
import { bindNames } from '../../../src-main/plan/cypher/bindNames.js';
import { parseCypher } from '../../../src-main/plan/cypher/parseCypher.js';
import { printCypher } from '../../../src-main/plan/cypher/printCypher.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { dataPath, describeWith, needs } from '../../support/requirements.js';

const bounds = { maxRows: 10_000, maxWork: 1e7, maxMs: 60_000, provenRows: 0 };

describeWith([needs.data], 'the gold Cypher of the Movies graph', () => {
  const questions = readFileSync(dataPath('questions/movies/train.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const accepted = [];
  let source;
  let schema;

  async function read(cypher) {
    const plan = await bindNames(parseCypher(cypher, schema), schema, (name) => source.resolve(name));
    checkPlan(plan, schema, source.relations);
    return plan;
  }

  async function wrongAmong(plans) {
    const wrong = [];
    for (const { question, plan } of plans) {
      const { rows } = await source.run(plan, bounds);
      // Where the gold gives the first column alone, a reply may have only three more.
      if (!exactTest(question)(question.rows ? rows : rows.map((row) => row.slice(0, 4)))) wrong.push(question.query);
    }
    return wrong;
  }

  beforeAll(async () => {
    source = memorySource((await readGraphTables({ paths: [dataPath('questions/movies/graph')] })).tables);
    schema = await source.schema();
    for (const question of questions) {
      try {
        accepted.push({ question, plan: await read(question.query) });
      } catch (error) {
        if (!(error instanceof FragError && error.message.startsWith('Cypher, line'))) throw error;
      }
    }
  });

  test('is accepted, all but a few', () => {
    console.info(`${accepted.length} of ${questions.length} were accepted.`);
    expect(accepted.length / questions.length).toBeGreaterThan(0.95);
  });

  test('gives the gold answers', async () => {
    expect(await wrongAmong(accepted)).toEqual([]);
  });

  test('gives them again once printed and read back', async () => {
    const nameOf = (id) => source.graph.name(source.graph.find(id));
    const reread = [];
    for (const { question, plan } of accepted)
      reread.push({ question, plan: await read(printCypher(plan, schema, nameOf)) });
    expect(await wrongAmong(reread)).toEqual([]);
  });
});
