import { readFile } from 'node:fs/promises';
import { sourceOfTriples } from '../../../build/models/dataSets.js';
import type { GraphSource } from '../../../src-main/graph/GraphSource.js';

/**
 * The graph without the facts that answer these one-hop questions. A gold list may be cut short,
 * so an entity loses every fact of a relation that links it to one of its answers.
 */
export async function withoutAnswers(
  path: string,
  questions: { topics: string[]; answers: string[] }[],
): Promise<GraphSource> {
  const triples = (await readFile(path, 'utf8'))
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t') as [string, string, string]);
  const pairs = new Set(questions.flatMap(({ topics, answers }) => answers.map((answer) => `${topics[0]}\t${answer}`)));
  const lost = new Set<string>();
  for (const [head, relation, tail] of triples) {
    if (pairs.has(`${head}\t${tail}`)) lost.add(`${head}\t${relation}\t`);
    if (pairs.has(`${tail}\t${head}`)) lost.add(`\t${relation}\t${tail}`);
  }
  return sourceOfTriples(
    triples.filter(
      ([head, relation, tail]) => !lost.has(`${head}\t${relation}\t`) && !lost.has(`\t${relation}\t${tail}`),
    ),
  );
}
