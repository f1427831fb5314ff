import { type InputFile, takeStart } from '../../input/InputFile.js';

/** What the scripts of Kùzu's `EXPORT DATABASE` say of one of its data files. */
export interface KuzuFile {
  table: string;
  /** In the file's order. A relationship's file has the keys of its two ends before these. */
  properties: string[];
  /** Those that are declared as numbers. */
  numbers: string[];
  primaryKey?: string;
  /** The node tables of a relationship's two ends. */
  ends?: [from: string, to: string];
  header: boolean;
  delimiter: string;
}

const longestScript = 8 * 2 ** 20;
const name = String.raw`(?:\x60([^\x60]+)\x60|(\w+))`;
const createTable = new RegExp(String.raw`^CREATE (NODE|REL) TABLE (?:GROUP )?${name} ?\((.*)\);`, 'gm');
const copyTable = new RegExp(String.raw`^COPY ${name} (?:\((.*)\) )?FROM "(.+)"(.*);`, 'gm');

/** By file name: the exports' data files, and null for their scripts, which hold no facts. */
export async function findKuzuExports(inputs: InputFile[]): Promise<Map<string, KuzuFile | null>> {
  const found = new Map<string, KuzuFile | null>();
  const byName = new Map(inputs.map((input) => [input.name, input]));
  const textOf = async (input: InputFile): Promise<string> =>
    (
      await takeStart(
        input.read(() => {}),
        longestScript,
      )
    ).start.toString();
  for (const copy of inputs.filter((input) => /(^|\/)copy\.cypher$/.test(input.name))) {
    const folder = copy.name.slice(0, -'copy.cypher'.length);
    const schema = byName.get(`${folder}schema.cypher`);
    const files = schema ? describeFiles(await textOf(schema), await textOf(copy)) : [];
    if (files.length === 0) continue;
    for (const script of ['schema', 'copy', 'index', 'macro']) found.set(`${folder}${script}.cypher`, null);
    // A table with no rows gives an empty file.
    for (const [file, described] of files)
      found.set(folder + file, byName.get(folder + file)?.bytes ? described : null);
  }
  return found;
}

function describeFiles(schema: string, copy: string): [string, KuzuFile][] {
  const tables = new Map(
    [...schema.matchAll(createTable)].map(([, kind, quoted, bare, body]) => [quoted ?? bare!, { kind, body: body! }]),
  );
  const namesBy = (pattern: string, text: string): string[] =>
    [...text.matchAll(new RegExp(pattern, 'g'))].map(([, quoted, bare]) => quoted ?? bare!);
  return [...copy.matchAll(copyTable)].flatMap(
    ([, quoted, bare, columns = '', path = '', options = '']): [string, KuzuFile][] => {
      const table = quoted ?? bare!;
      const declared = tables.get(table);
      if (!declared) return [];
      const { kind, body } = declared;
      const end = (word: string): string =>
        new RegExp(`\\b${word}='([^']*)'`, 'i').exec(options)?.[1] ?? namesBy(`\\b${word} ${name}`, body)[0] ?? '';
      const file: KuzuFile = {
        table,
        properties: namesBy(name, columns),
        numbers: namesBy(`${name} (?:U?INT\\d*|FLOAT|DOUBLE|DECIMAL|SERIAL)\\b`, body),
        primaryKey: namesBy(`PRIMARY KEY ?\\(${name}`, body)[0],
        ends: kind === 'REL' ? [end('FROM'), end('TO')] : undefined,
        header: /header=true/i.test(options),
        delimiter: /delim(?:iter)?=['"](\\t|.)['"]/i.exec(options)?.[1] ?? ',',
      };
      // Older releases write the whole path.
      return [[path.split(/[\\/]/).at(-1)!, file]];
    },
  );
}
