import { deepStrictEqual } from 'node:assert';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { parseEndRelation } from '../../../src-main/graph/edgeNodes.js';
import { readGraphTables } from '../../../src-main/import/readGraphTables.js';
import type { GraphTables } from '../../../src-main/store/GraphTables.js';
import { stringAt } from '../../../src-main/store/stringColumn.js';
import { spacedWords } from '../../../src-main/text/meaning/relationName.js';
import { dataPath, describeWith, needs } from '../../support/requirements.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { type Cell, compareKeys, databasesIn, type SqlTable, tablesOf } from '../support/databases.js';

const textOf = (cell: Cell) => String(cell ?? '').trim();
const unprefixed = (id: string) =>
  id.startsWith('urn:frag:') ? decodeURIComponent(id.replace(/^urn:frag:\w+:/, '')) : id;

/** Reads tables back out of a graph, knowing only the documented mapping. */
class TableReader {
  /** By node: its tails under each column's name. */
  private readonly facts = new Map<number, Map<string, number[]>>();
  private readonly members = new Map<string, Set<number>>();

  constructor(private readonly graph: GraphTables) {
    const { heads, relations, tails } = graph.triples;
    heads.forEach((head, at) => {
      const { id, name } = graph.relations[relations[at]!]!;
      const end = parseEndRelation(id);
      const table = end
        ? unprefixed(end.relation)
        : id === 'type'
          ? stringAt(graph.nodes.ids, tails[at]!).slice('type:'.length)
          : null;
      if (table !== null) this.members.set(table, (this.members.get(table) ?? new Set()).add(head));
      if (id === 'type') return;
      const own = this.facts.get(head) ?? this.facts.set(head, new Map()).get(head)!;
      const key = end ? `end ${name}` : unprefixed(id);
      own.set(key, [...(own.get(key) ?? []), tails[at]!]);
    });
  }

  rowsOf(table: string) {
    return [...(this.members.get(table) ?? [])];
  }

  tailsOf(node: number, column: string) {
    const own = this.facts.get(node);
    return own?.get(column) ?? own?.get(`end ${spacedWords(column)}`) ?? [];
  }

  /** A link's cell is the key of what it leads to. */
  cell(
    node: number,
    table: string,
    column: string,
    targetOf: (table: string, column: string) => [string, string] | undefined,
  ): string {
    const [tail] = this.tailsOf(node, column);
    if (tail === undefined) return '';
    if (stringAt(this.graph.nodes.ids, tail).startsWith('"')) return stringAt(this.graph.nodes.names, tail);
    return this.cell(tail, ...targetOf(table, column)!, targetOf);
  }
}

async function expectWhole(path: string, tables: SqlTable[]) {
  const { tables: graph, report, recordTables } = await readGraphTables({ paths: [path] });
  const reader = new TableReader(graph);
  const targetOf = (table: string, column: string): [string, string] | undefined => {
    const target = recordTables.find(({ name }) => name === table)!.columns.find(({ name }) => name === column)!.target;
    return target && [target.table, target.column];
  };
  expect(report.statements).toBe(tables.reduce((sum, { rows }) => sum + rows.length, 0));

  for (const { name, columns, rows, keys } of tables) {
    const nodes = reader.rowsOf(name);
    const found = nodes.map((node) => columns.map((column) => reader.cell(node, name, column, targetOf)));
    const sorted = (all: string[][]) => all.map((row) => JSON.stringify(row)).sort();
    deepStrictEqual(sorted(found), sorted(rows.map((row) => row.map(textOf))), `${path}: ${name}`);

    for (const key of keys) {
      const targets = new Map<string, number[]>();
      for (const target of reader.rowsOf(key.target)) {
        const value = key.targetColumns.map((column) => reader.cell(target, key.target, column, targetOf)).join('\n');
        targets.set(value, [...(targets.get(value) ?? []), target]);
      }
      nodes.forEach((node, row) => {
        const cells = key.columns.map((column) => found[row]![columns.indexOf(column)]!);
        const linked = reader.tailsOf(node, key.columns.join('_'));
        const isLinked =
          cells.includes('') ||
          (linked.length > 0 && (targets.get(cells.join('\n')) ?? []).every((target) => linked.includes(target)));
        if (!isLinked)
          expect.fail(`${path}: ${name}.${key.columns.join()} = ${cells.join()} is not linked to ${key.target}`);
      });
    }
  }
}

describeWith([needs.data], 'the public SQLite databases', () => {
  test.each(databasesIn(dataPath('questions')).map((path) => [basename(path), path]))(
    '%s keeps every row, cell and foreign key',
    (_, path) => expectWhole(path, tablesOf(path, temporaryFolder())),
  );

  test('written as bare CSV files, those that the inference was not tuned on give their keys again', async () => {
    const results: Awaited<ReturnType<typeof compareKeys>>[] = [];
    for (const path of databasesIn(dataPath('questions', 'spider-test')))
      results.push(await compareKeys(path, temporaryFolder()));
    const total = (count: (result: (typeof results)[number]) => number) =>
      results.reduce((sum, result) => sum + count(result), 0);
    expect(total(({ missed }) => missed.length) / total(({ declared }) => declared)).toBeLessThanOrEqual(0.1);
    expect(total(({ undeclared }) => undeclared.length) / total(({ inferred }) => inferred)).toBeLessThanOrEqual(0.2);
  });
});
