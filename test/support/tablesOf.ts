import { NodeKind, type Relation } from '../../src-main/graph/Graph.js';
import { aliasSeparator, type GraphTables } from '../../src-main/store/GraphTables.js';
import { stringColumnOf } from '../../src-main/store/stringColumn.js';

export interface TableExtras {
  /** By node or relation id. A name is its id unless given here. */
  names?: Record<string, string>;
  aliases?: Record<string, string[]>;
  descriptions?: Record<string, string>;
  /** Ids of the relations that stay out of the search. */
  bookkeeping?: string[];
}

const literal = /^"(.*)"(?:\^\^<[^>]*>|@[\w-]+)?$/s;

/** A graph from its triples. `"x"`, in quotes, is a literal, and `_:x` is a nameless node. */
export function tablesOf(triples: Iterable<readonly string[]>, extras: TableExtras = {}): GraphTables {
  const names = new Map(Object.entries(extras.names ?? {}));
  const aliases = new Map(Object.entries(extras.aliases ?? {}));
  const descriptions = new Map(Object.entries(extras.descriptions ?? {}));
  const nodeNumbers = new Map<string, number>();
  const relationNumbers = new Map<string, number>();
  const unique = new Map<string, number[]>();
  for (const [head, relation, tail] of triples) {
    const row = [numberOf(nodeNumbers, head!), numberOf(relationNumbers, relation!), numberOf(nodeNumbers, tail!)];
    unique.set(row.join(' '), row);
  }
  const rows = [...unique.values()];
  const relations = [...relationNumbers.keys()].map((id): Relation => {
    const bookkeeping = extras.bookkeeping?.includes(id) ?? false;
    return {
      id,
      name: names.get(id) ?? id,
      aliases: aliases.get(id) ?? [],
      triples: 0,
      bookkeeping,
      searched: !bookkeeping,
    };
  });
  for (const row of rows) relations[row[1]!]!.triples++;

  const ids = [...nodeNumbers.keys()];
  const kinds = ids.map((id) =>
    id.startsWith('_:') ? NodeKind.nameless : literal.test(id) ? NodeKind.literal : NodeKind.entity,
  );
  return {
    nodes: {
      ids: stringColumnOf(ids),
      names: stringColumnOf(
        ids.map((id) => (id.startsWith('_:') ? '' : (names.get(id) ?? literal.exec(id)?.[1] ?? id))),
      ),
      aliases: stringColumnOf(ids.map((id) => (aliases.get(id) ?? []).join(aliasSeparator))),
      descriptions: stringColumnOf(ids.map((id) => descriptions.get(id) ?? '')),
      kinds: Uint8Array.from(kinds),
    },
    relations,
    triples: {
      heads: Uint32Array.from(rows, (row) => row[0]!),
      relations: Uint32Array.from(rows, (row) => row[1]!),
      tails: Uint32Array.from(rows, (row) => row[2]!),
      files: new Uint16Array(rows.length),
    },
    files: [{ name: 'test.tsv', format: 'tsv', triples: rows.length, addedAt: new Date(0).toISOString() }],
  };
}

function numberOf(numbers: Map<string, number>, id: string): number {
  if (!numbers.has(id)) numbers.set(id, numbers.size);
  return numbers.get(id)!;
}
