import { parseEndRelation } from '../../../src-main/graph/edgeNodes.js';
import { type Files, importFiles, type Options } from './importFiles.js';

/** An import with its plain facts apart from its edges' nodes, each of which reads "head -relation-> tail {key: value}". */
export async function importGraph(files: Files, options: Options = {}) {
  const imported = await importFiles(files, options);
  const { triples, relations } = imported.tables;
  const nameOf = (node: number) => imported.nodes[node]!.name;
  const edges = new Map<number, { from?: string; to?: string; relation?: string; values: string[] }>();
  triples.heads.forEach((head, at) => {
    if (imported.nodes[head]!.kind !== 'nameless') return;
    const edge = edges.get(head) ?? { values: [] };
    edges.set(head, edge);
    const { id, name } = relations[triples.relations[at]!]!;
    const end = parseEndRelation(id);
    if (!end) return void edge.values.push(`${name}: ${nameOf(triples.tails[at]!)}`);
    edge[end.end] = nameOf(triples.tails[at]!);
    edge.relation = relations.find((relation) => relation.id === end.relation)!.name;
  });
  return {
    named: imported.named,
    relation: imported.relation,
    report: imported.report,
    facts: imported.facts.filter((fact) => !fact.startsWith('_ |')),
    edges: [...edges.values()]
      .map(({ from, relation, to, values }) => `${from} -${relation}-> ${to} {${values.sort().join(', ')}}`)
      .sort(),
    problems: imported.report.problems.map(({ line, reason }) => `${line}: ${reason}`),
  };
}
