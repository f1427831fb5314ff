import { NodeKind, type Relation } from '../../graph/Graph.js';
import type { GraphTables } from '../../store/GraphTables.js';
import { stringColumnOf } from '../../store/stringColumn.js';
import type { Triple } from './readQuestionFile.js';

/** RoG's graphs hold names, and a Freebase id only where an entity has none. */
const freebaseId = /^[mg]\.[0-9a-z_]{2,}$/;

function numberOf(numbers: Map<string, number>, key: string): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}

/** The graph that a question brings with it, ready for `memorySource`. */
export function tablesOfTriples(triples: readonly Triple[]): GraphTables {
  const nodeNumbers = new Map<string, number>();
  const relationNumbers = new Map<string, number>();
  const unique = new Map<string, [number, number, number]>();
  for (const [head, relation, tail] of triples) {
    const numbered: [number, number, number] = [
      numberOf(nodeNumbers, head),
      numberOf(relationNumbers, relation),
      numberOf(nodeNumbers, tail),
    ];
    unique.set(numbered.join(), numbered);
  }
  const rows = [...unique.values()];
  const relations = [...relationNumbers.keys()].map((id): Relation => ({
    id,
    name: id,
    aliases: [],
    triples: 0,
    bookkeeping: false,
    searched: true,
  }));
  for (const [, relation] of rows) relations[relation]!.triples++;

  const ids = [...nodeNumbers.keys()];
  const column = (part: 0 | 1 | 2): Uint32Array => Uint32Array.from(rows, (row) => row[part]);
  const blanks = stringColumnOf(ids.map(() => ''));
  return {
    nodes: {
      ids: stringColumnOf(ids),
      names: stringColumnOf(ids.map((id) => (freebaseId.test(id) ? '' : id))),
      aliases: blanks,
      descriptions: blanks,
      kinds: Uint8Array.from(ids, (id) => (freebaseId.test(id) ? NodeKind.nameless : NodeKind.entity)),
    },
    relations,
    triples: { heads: column(0), relations: column(1), tails: column(2), files: new Uint16Array(rows.length) },
    files: [],
  };
}
