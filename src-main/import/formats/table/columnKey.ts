// A type after the name, as Neo4j and Neptune write it: `age:int`, `tags:String[]`, `code:String(single)`.
const typeSuffix =
  /:(string|char|int|integer|long|short|byte|float|double|bool|boolean|date|datetime|localdatetime|time|localtime|duration|point)(\(\w+\))?(\[\])?(\{.*\})?$/i;

export function propertyName(header: string): string {
  return header.replace(typeSuffix, '').trim();
}

export function isListColumn(header: string): boolean {
  return /\[\](\{.*\})?$|\(set\)$/.test(header);
}

/** The form in which headers are compared, so that `Source ID`, `source_id` and `?sourceId` are one. */
export function columnKey(header: string): string {
  const neo4j = /:(ID|START_ID|END_ID|TYPE|LABEL|IGNORE)\b/.exec(header.toUpperCase());
  if (neo4j && (header.startsWith(':') || header.includes(neo4j[0]))) return neo4j[0].toLowerCase();
  const name = propertyName(header).toLowerCase();
  return /^~(id|label|from|to)$/.test(name) ? name : name.normalize('NFKD').replace(/[^\p{L}\p{N}]/gu, '');
}

/** The `Stock` of `:START_ID(Stock)`. Each group numbers its nodes apart from the others. */
export function idGroup(header: string): string {
  return /:(?:START_|END_)?ID\(([^)]+)\)/i.exec(header)?.[1] ?? '';
}

/** "movie" for a file named movies or a column named movie_id. */
export function subjectOf(name: string): string {
  return columnKey(name)
    .replace(/^nodes?(?=.)|(?<=.)(nodes?|id)$/, '')
    .replace(/^people$/, 'person')
    .replace(/ies$/, 'y')
    .replace(/ie$/, 'y')
    .replace(/s$/, '');
}
