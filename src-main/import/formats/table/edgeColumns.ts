import { columnKey } from './columnKey.js';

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
  /** The edge's properties. */
  others: number[];
}

interface EndCandidate {
  column: number;
  /** Its place in the list of end words. */
  pair: number;
  word: string;
  suffix: string;
}

// Words for an edge's two ends that go together, in order of preference: beside `subject` and `object`, a `source` is
// where the fact came from.
const endWords = [
  ':start_id > :end_id',
  '~from > ~to',
  'node1 > node2',
  'subject > object',
  'head > tail',
  'source src > target tgt dst dest destination',
  'from > to',
  'start > end',
  'subj sub > obj',
  'entity1 e1 > entity2 e2',
  'origin > destination dest',
  'parent > child',
  'subjekt sujet sujeto > objekt objet objeto',
  '头实体 实体1 主体 > 尾实体 实体2 客体',
  'entity > value',
].map((pair) => pair.split(' > ').map((words) => words.split(' ')));
const relationWords =
  ':type displayrelation predicate relation relationship relationtype relationshiptype reltype rel pred metaedge pradikat beziehung predicat predicado relacion 关系 attribute property verb'.split(
    ' ',
  );
const typeWords = '~label labele edgetype edgelabel edge interaction label type kind name'.split(' ');
const idSuffixes = ['id', '', 'node', 'nodeid', 'entity', 'entityid', 'uri', 'iri', 'key', 'index', 'name', 'label'];
const initials = ['s p o', 'h r t'].map((letters) => letters.split(' '));
const unimportant = /^(~?id|key|identity|elementid|uuid|humanreadableid|index|unnamed0|undirected|:ignore|:id|)$/;

export function edgeColumns(headers: string[]): EdgeColumns {
  const keys = headers.map(columnKey);
  const find = (key: string): number | undefined => (keys.includes(key) ? keys.indexOf(key) : undefined);
  const findAll = (words: string[]): number[] => words.flatMap((word) => find(word) ?? []);
  const letters = initials.find((set) => set.every((letter) => keys.includes(letter))) ?? [];
  const lettered = keys.includes('xid') && keys.includes('yid');

  const ownPairs = [
    ...(letters.length > 0 ? [[[letters[0]!], [letters[2]!]]] : []),
    ...(lettered ? [[['x'], ['y']]] : []),
  ];
  const pairs = [...ownPairs, ...endWords];
  const candidates = (side: number): EndCandidate[] =>
    pairs.flatMap((words, pair) =>
      words[side]!.flatMap((word) =>
        (word === 'x' || word === 'y' ? ['index', 'id'] : idSuffixes).flatMap((suffix) =>
          findAll([word + suffix]).map((column) => ({ column, pair, word, suffix })),
        ),
      ),
    );
  const [head, tail] = bestPair(candidates(0), candidates(1)).map((end, side): EndColumns | undefined => {
    if (!end) return undefined;
    const beside = (suffixes: string[]): number | undefined =>
      findAll([end.word, ...pairs[end.pair]![side]!].flatMap((word) => suffixes.map((suffix) => word + suffix))).find(
        (column) =>
          column !== end.column && (keys[column] === end.word || !pairs[end.pair]![side]!.includes(keys[column]!)),
      );
    return { id: end.column, name: beside(['name', 'label', '']), type: beside(['type', 'kind', 'category']) };
  });
  const named = findAll([
    ...letters.slice(1, 2),
    ...relationWords.flatMap((word) => [`${word}label`, `${word}name`, word, `${word}id`]),
  ]);
  const types = [...new Set([...named, ...findAll(typeWords)])];
  const [description] = findAll(['description', 'desc', 'fact']);
  const keywords = find('keywords');

  // Beside a column that is called the relation, a `type` or `label` is one more property.
  const used = [
    ...(named.length > 0 ? named : types),
    description,
    ...Object.values(head ?? {}),
    ...Object.values(tail ?? {}),
  ];
  const others = keys.flatMap((key, column) =>
    used.includes(keys.indexOf(key)) || unimportant.test(key) ? [] : [column],
  );
  return { head, tail, types, typeRequired: named.length > 0, description, keywords, others };
}

/** Headers that match each other beat a lone one that only sounds like an end, such as the `source_id` of a text. */
function bestPair(heads: EndCandidate[], tails: EndCandidate[]): (EndCandidate | undefined)[] {
  let best = [heads[0], tails[0]];
  let bestFit = 0;
  for (const head of heads) {
    for (const tail of tails) {
      if (head.pair !== tail.pair) continue;
      const isShort = ({ word }: EndCandidate): boolean => /^(src|tgt|dst)$/.test(word);
      const fit = 1 + 2 * Number(head.suffix === tail.suffix) + Number(isShort(head) === isShort(tail));
      if (fit > bestFit && (bestFit === 0 || head.pair === best[0]!.pair)) [best, bestFit] = [[head, tail], fit];
    }
  }
  return best;
}

// Gephi's `Type` says only whether an edge is directed, in the language of its menus.
const directed = /^(Directed|Orienté|Gerichtet|Dirigid[ao]|Direcionad[ao]|Orientato|有向的?)$/;
const undirected =
  /^([Uu]ndirected|Non orienté|Ungerichtet|N(o|ão) dirigid[ao]|Não direcionad[ao]|Non orientato|无向的?)$/;

export function edgeType({ types, typeRequired }: EdgeColumns, text: (column: number) => string): string {
  for (const column of types) {
    const type = text(column);
    if (type !== '' && (typeRequired || !(directed.test(type) || undirected.test(type)))) return type;
  }
  return '';
}

export function isUndirected({ types, typeRequired }: EdgeColumns, text: (column: number) => string): boolean {
  return !typeRequired && types.some((column) => undirected.test(text(column)));
}
