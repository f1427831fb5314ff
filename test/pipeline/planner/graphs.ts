import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraphTables } from '../../../src-main/import/readGraphTables.js';
import { tablesOfTriples } from '../../../src-main/learning/evaluation/tablesOfTriples.js';
import { Planner } from '../../../src-main/pipeline/planner/Planner.js';
import { readProposal } from '../../../src-main/pipeline/planner/readProposal.js';
import { writeBrief } from '../../../src-main/pipeline/planner/writeBrief.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { contextOf } from '../contextOf.js';

export async function contextOfFile(name: string, content: string) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return { ...contextOf([['a', 'b', 'c']]), source: memorySource((await readGraphTables({ paths: [path] })).tables) };
}

export const ports = `CREATE
  (a:Port {name: 'Aden', depth: 16, opened: date('1888-03-01'), trades: ['oil', 'salt'], free: true}),
  (b:Port {name: 'Brest', depth: 12, opened: date('1631-07-09'), trades: ['salt'], free: false}),
  (c:Port {name: 'Cork', depth: 9, trades: ['beer']}), (d:Port {name: 'Dover'}),
  (g:Ship {name: 'Gull', crew: 4}), (h:Ship {name: 'Heron', crew: 4}), (i:Ship {name: 'Ibis', crew: 9}),
  (g)-[:CALLS_AT {fee: 10}]->(a), (g)-[:CALLS_AT {fee: 5}]->(b), (h)-[:CALLS_AT {fee: 7}]->(b),
  (g)-[:BUILT_IN]->(a), (h)-[:BUILT_IN]->(a), (i)-[:BUILT_IN]->(c),
  (a)-[:FEEDS]->(b), (b)-[:FEEDS]->(c), (c)-[:FEEDS]->(d)`;

export function briefFor(context, question: string, { readings = [], previous = undefined } = {}) {
  return writeBrief(
    { request: { question, preset: 'default', route: 'auto', previous }, readings, tokens: 2850 },
    context,
  );
}

/** The planner with its jobs in this thread. */
export function improve(own, generator, context) {
  const contextFor = ({ triples }) =>
    triples ? { ...context, source: memorySource(tablesOfTriples(triples)) } : context;
  const jobs = {
    brief: (input) => writeBrief(input, contextFor(input)),
    proposal: (input) => readProposal(input, contextFor(input)),
  };
  return new Planner(generator, jobs, context.settings).improve(own, {
    question: own.question,
    preset: 'default',
    route: 'auto',
  });
}
