import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ImportSources } from '../../../src-main/api/importing.js';
import { nodeKindNames } from '../../../src-main/graph/Graph.js';
import { readGraphTables, type ReadGraphOptions } from '../../../src-main/import/readGraphTables.js';
import { aliasSeparator, type GraphTables } from '../../../src-main/store/GraphTables.js';
import { stringAt } from '../../../src-main/store/stringColumn.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';

export type Files = Record<string, string | Uint8Array>;
export type Options = Partial<ImportSources> & ReadGraphOptions & { asFolder?: boolean; within?: string };

export function writeFiles(files: Files, within = temporaryFolder()) {
  const folder = mkdtempSync(join(within, 'files-'));
  const paths = Object.entries(files).map(([name, content]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  });
  return { folder, paths };
}

export function importFiles(files: Files, options: Options = {}) {
  const { folder, paths } = writeFiles(files, options.within);
  return importPaths(options.asFolder ? [folder] : paths, options);
}

export async function importPaths(paths: string[], options: Options = {}) {
  const { tables, report } = await readGraphTables({ ...options, paths }, options);
  const nodes = nodesOf(tables);
  // A literal is shown in quotes, and a nameless node as an underscore.
  const shown = nodes.map(({ name, kind }) => (kind === 'literal' ? `"${name}"` : kind === 'nameless' ? '_' : name));
  const facts = () =>
    triplesOf(tables).map(([head, relation, tail]) => `${shown[head]} | ${relation.name} | ${shown[tail]}`);
  return {
    tables,
    report,
    nodes,
    get facts() {
      return facts().sort();
    },
    states: (fact: string) => facts().includes(fact),
    named: (name: string) => nodes.find((node) => node.name === name && node.kind === 'entity'),
    relation: (name: string) => tables.relations.find((relation) => relation.name === name),
  };
}

export async function factsOf(files: Files, options: Options = {}) {
  const { facts, report } = await importFiles(files, options);
  return [...facts, ...report.problems.map(({ line, reason }) => `SKIPPED ${line}: ${reason}`)];
}

function nodesOf({ nodes }: GraphTables) {
  return Array.from(nodes.kinds, (kind, node) => ({
    id: stringAt(nodes.ids, node),
    name: stringAt(nodes.names, node),
    aliases: stringAt(nodes.aliases, node).split(aliasSeparator).filter(Boolean),
    description: stringAt(nodes.descriptions, node),
    kind: nodeKindNames[kind]!,
  }));
}

function triplesOf({ triples, relations }: GraphTables) {
  return Array.from(
    triples.heads,
    (head, at) => [head, relations[triples.relations[at]!]!, triples.tails[at]!] as const,
  );
}

/** Everything that makes two graphs the same, in an order that does not depend on their numbering. */
export function canonical(tables: GraphTables) {
  const nodes = nodesOf(tables);
  const byId = (a: { id: string }, b: { id: string }) => (a.id < b.id ? -1 : 1);
  return {
    triples: triplesOf(tables)
      .map(([head, { id }, tail]) => JSON.stringify([nodes[head]!.id, id, nodes[tail]!.id]))
      .sort(),
    nodes: nodes.toSorted(byId),
    relations: tables.relations.toSorted(byId),
  };
}
