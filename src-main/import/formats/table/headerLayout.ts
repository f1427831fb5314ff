import { propertyRoleOf } from '../../../text/meaning/propertyRoleOf.js';
import { columnKey, propertyName, subjectOf } from './columnKey.js';
import { type EdgeColumns, edgeColumns } from './edgeColumns.js';

export type HeaderLayout =
  { layout: 'triples' | 'edges' | 'kgtk' | 'apoc'; edges: EdgeColumns } | { layout: 'nodes'; idColumn: number };

export const apocHeaders = ['_id', '_labels', '_start', '_end', '_type'];

const idKeys = [
  ':id',
  '~id',
  'id',
  'nodeid',
  'entityid',
  'vertexid',
  'uri',
  'iri',
  'identifier',
  'uuid',
  'key',
  'nodeindex',
];
const keyColumn = /[a-z\d]([_. ]id|[_. ]?ID|Id)$/;

/** What kind of table has these headers, if they are headers at all. */
export function headerLayout(headers: string[], tableName: string): HeaderLayout | null {
  const keys = headers.map(columnKey);
  const edges = edgeColumns(headers);
  if (apocHeaders.every((name) => headers.some((header) => header.toLowerCase() === name)))
    return { layout: 'apoc', edges };
  if (['node1', 'label', 'node2'].every((key) => keys.includes(key))) return { layout: 'kgtk', edges };

  const nameColumn = findNameColumn(headers);
  if (edges.head && edges.tail && (!keys.includes(':id') || keys.includes(':start_id'))) {
    const [head, tail] = [keys[edges.head.id]!, keys[edges.tail.id]!];
    // Beside a name, `start` and `end` are dates, and `source` and `value` are properties.
    const doubtful = /^(start|from|entity.*|parent.*|origin)$/.test(head) || tail === 'value';
    if (edges.typeRequired || !doubtful || nameColumn === undefined) {
      const ofNodes = /^[:~]/.test(head) || edges.types.length === 0;
      return { layout: ofNodes ? 'edges' : 'triples', edges };
    }
  }

  // Wikidata's query service puts `itemLabel` beside `item`.
  if (headers.includes(`${headers[0]}Label`)) return { layout: 'nodes', idColumn: 0 };
  const ownKey = headers.findIndex((header) => keyColumn.test(header) && subjectOf(header) === subjectOf(tableName));
  const foreignKeys = headers.flatMap((header, column) => (keyColumn.test(header) ? [column] : []));
  if (
    foreignKeys.length === 2 &&
    ownKey < 0 &&
    !keys.includes(':id') &&
    !keys.includes('~id') &&
    nameColumn === undefined
  ) {
    const others = edges.others.filter((column) => !foreignKeys.includes(column));
    return {
      layout: 'edges',
      edges: { ...edges, head: { id: foreignKeys[0]! }, tail: { id: foreignKeys[1]! }, others },
    };
  }

  const [idColumn] = [
    ...idKeys.map((key) => keys.indexOf(key)),
    ownKey,
    foreignKeys[0] === 0 ? 0 : -1,
    nameColumn ?? -1,
  ].filter((column) => column >= 0);
  return idColumn === undefined ? null : { layout: 'nodes', idColumn };
}

export function findNameColumn(headers: string[]): number | undefined {
  const roles = headers.map((header) => propertyRoleOf(propertyName(header)));
  const ofNode = headers.findIndex((header) => /^(entity|node)name$/.test(columnKey(header)));
  return [roles.indexOf('name'), roles.indexOf('title'), ofNode].find((column) => column >= 0);
}
