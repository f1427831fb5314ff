import type { GraphDetails, GraphSummary } from '../../api/graphs.js';
import { absent, bytes, counted, moment, number, oneLine } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

function problemLines({ name, problem }: GraphSummary, style: Style): string[] {
  return problem ? ['', style.warning(`${oneLine(name)}: ${problem}`)] : [];
}

export function graphListView(graphs: GraphSummary[], style: Style): string[] {
  if (graphs.length === 0) return ['There are no graphs yet. Make one with `frag import <file>`.'];
  const rows = graphs.map((graph) => [
    style.strong(graph.name),
    ...[graph.triples, graph.entities, graph.relations].map((size) => (size ? number(size) : absent)),
    graph.endpoint ? absent : bytes(graph.bytes),
    moment(graph.updatedAt),
    style.dim(graph.endpoint ?? (graph.sample ? 'sample' : '')),
  ]);
  const headings = ['Name', 'Triples', 'Entities', 'Relations', 'Size', 'Updated', ''];
  return [
    ...table(style, rows, { headings, numeric: [1, 2, 3, 4], indent: '' }),
    ...graphs.flatMap((graph) => problemLines(graph, style)),
  ];
}

export function graphView(graph: GraphDetails, style: Style): string[] {
  const { name, triples, entities, relations, endpoint, files, relationList } = graph;
  const sizes = [counted(triples, 'triple'), counted(entities, 'entity', 'entities'), counted(relations, 'relation')];
  const fileRows = files.map((file) => [number(file.triples), file.name, style.dim(file.format), moment(file.addedAt)]);
  const relationRows = relationList
    .toSorted((a, b) => b.triples - a.triples)
    .map((relation) => [
      number(relation.triples),
      relation.name,
      relation.searched ? '' : style.warning('not searched'),
      relation.id === relation.name ? '' : style.dim(relation.id),
    ]);
  return [
    style.strong(oneLine(name)),
    endpoint ? `Remote, at ${endpoint}` : [...sizes, bytes(graph.bytes)].join(' · '),
    ...problemLines(graph, style),
    ...section(style, 'Files', table(style, fileRows, { numeric: [0] })),
    ...section(style, 'Relations', table(style, relationRows, { numeric: [0] })),
  ];
}
