import type { Reading } from '../../Reading.js';
import { columnKey, propertyName } from './columnKey.js';

export interface EndColumns {
  id: number;
  /** Where a row repeats the node's name and type beside its id. */
  name?: number;
  type?: number;
}

/** What each column of an edge table holds, by position from 0. */
export interface EdgeColumns {
  head?: EndColumns;
  tail?: EndColumns;
  /** The first of these that has a value is the relation. */
  types: number[];
  /** The header calls it the relation in so many words, so a row without one is faulty. */
  typeRequired: boolean;
  description?: number;
  keywords?: number;
  others: number[];
}

// Each list is in order of preference: beside `subject` and `object`, a `source` is where the fact came from.
const headWords =
  ':start_id ~from node1 subject head source src from start subj sub entity1 e1 origin parent subjekt sujet sujeto 头实体 实体1 主体 entity'.split(
    ' ',
  );
const tailWords =
  ':end_id ~to node2 object tail target tgt dst dest destination to end obj entity2 e2 child objekt objet objeto 尾实体 实体2 客体 value'.split(
    ' ',
  );
const relationWords =
  ':type displayrelation predicate relation relationship relationtype relationshiptype reltype rel pred metaedge pradikat beziehung predicat predicado relacion 关系 attribute property verb'.split(
    ' ',
  );
const typeWords = '~label labele edgetype edgelabel edge interaction label type kind name'.split(' ');
const idSuffixes = ['id', '', 'node', 'nodeid', 'entity', 'entityid', 'uri', 'iri', 'key', 'index', 'name', 'label'];
const initials = ['s p o', 'h r t'].map((letters) => letters.split(' '));
const unimportant =
  /^(~?id|key|identity|elementid|uuid|humanreadableid|index|unnamed0|undirected|directed|:ignore|:id|)$/;

export function edgeColumns(headers: string[]): EdgeColumns {
  const keys = headers.map(columnKey);
  const find = (key: string): number | undefined => (keys.includes(key) ? keys.indexOf(key) : undefined);
  const findAll = (words: string[]): number[] => words.flatMap((word) => find(word) ?? []);
  const letters = initials.find((set) => set.every((letter) => keys.includes(letter))) ?? [];
  const lettered = keys.includes('xid') && keys.includes('yid');

  const findEnd = (words: string[]): EndColumns | undefined => {
    // A bare `source_id` beside `source` and `target` is the text that an edge was drawn from.
    const suffixes =
      keys.includes('sourceid') && !keys.includes('targetid') && keys.includes('source')
        ? idSuffixes.slice(1)
        : idSuffixes;
    for (const word of words) {
      const [id] = findAll((word === 'x' || word === 'y' ? ['index', 'id'] : suffixes).map((suffix) => word + suffix));
      if (id === undefined) continue;
      const [name] = findAll([`${word}name`, `${word}label`, word]).filter((column) => column !== id);
      return { id, name, type: findAll([`${word}type`, `${word}kind`, `${word}category`])[0] };
    }
    return undefined;
  };
  const head = findEnd([...letters.slice(0, 1), ...(lettered ? ['x'] : []), ...headWords]);
  const tail = findEnd([...letters.slice(2), ...(lettered ? ['y'] : []), ...tailWords]);
  const named = findAll([
    ...letters.slice(1, 2),
    ...relationWords.flatMap((word) => [`${word}label`, `${word}name`, word, `${word}id`]),
  ]);
  const types = [...new Set([...named, ...findAll(typeWords)])];
  const [description] = findAll(['description', 'desc', 'fact']);
  const keywords = find('keywords');

  const used = [...types, description, keywords, ...Object.values(head ?? {}), ...Object.values(tail ?? {})];
  const others = keys.flatMap((key, column) =>
    used.includes(keys.indexOf(key)) || unimportant.test(key) ? [] : [column],
  );
  return { head, tail, types, typeRequired: named.length > 0, description, keywords, others };
}

export function edgeType({ types, typeRequired }: EdgeColumns, text: (column: number) => string): string {
  for (const column of types) {
    const type = text(column);
    // Gephi's `Type` says only whether an edge is directed.
    if (type !== '' && (typeRequired || !/^(Directed|[Uu]ndirected)$/.test(type))) return type;
  }
  return '';
}

export function warnOfUnusedColumns(reading: Reading, headers: string[]): void {
  if (headers.length === 0) return;
  const names = headers.slice(0, 8).map((header) => propertyName(header).slice(0, 40));
  reading.warn(
    `edges keep only their relation, so these were left out: ${names.join(', ')}${headers.length > 8 ? ', …' : ''}`,
  );
}
