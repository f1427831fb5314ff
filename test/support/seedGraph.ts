import { join } from 'node:path';
import { writeFileAtomic } from '../../src-main/runtime/writeFileAtomic.js';
import { GraphLibrary, type StoredGraph } from '../../src-main/store/GraphLibrary.js';
import { writeGraph } from '../../src-main/store/writeGraph.js';
import { tablesOf } from './tablesOf.js';
import { filmRows, type Row } from './testEngine.js';

/** Stores a graph without starting an import process, in a data folder whose sample counts as deleted. */
export async function seedGraph(home: string, name = 'films', rows: readonly Row[] = filmRows): Promise<StoredGraph> {
  await writeFileAtomic(join(home, 'sample.json'), '{"format":1,"installed":true}');
  const library = new GraphLibrary(home);
  const tables = tablesOf(rows.map((row) => [...row]));
  await library.importGraph(name, { mode: 'replace' }, (folder) => writeGraph(folder, tables));
  return library.get(name);
}
