import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type Format, type OpenContext, Stage } from '../Format.js';
import { GraphFileWriter } from '../graphFile/GraphFileWriter.js';
import type { Property } from '../PropertyGraphWriter.js';
import { type Element, ScriptGraph, type ScriptNode, type Value } from './ScriptGraph.js';
import { ScriptRunner } from './ScriptRunner.js';
import { StatementSplitter } from './StatementSplitter.js';

/** All scripts of one import build one graph, as APOC puts nodes and relationships in files of their own. */
interface Scripts {
  graph: ScriptGraph;
  unread: number;
  /** A file that makes nodes has been opened. */
  hasNodes: boolean;
}

const scriptsOfImport = new WeakMap<OpenContext, Scripts>();
const cypherStart =
  /^\s*(:auto\s+)?((create|merge|(optional\s+)?match)\s*(\w+\s*=\s*)?\(\s*[\p{L}\d_`]*\s*([:{]|\)\s*([-<;]|$|,\s*\(|(create|detach|delete|set|where|return)\b))|unwind\s+[[$]|unwind\s+range\b|with\s+[[{]|load\s+csv\b|using\s+periodic\b|call\s+(db|apoc|n10s)\.|(create|drop)\s+(\w+\s+)?(constraint|index)\b[^;]{0,200}?(\b(for|on)\s*(\(|:)|;))/iu;

/** The first statements of the sample. */
function statementsOf(file: OpenedFile): string[] {
  const statements: string[] = [];
  const splitter = new StatementSplitter((text) => statements.push(text));
  splitter.write(file.sample);
  splitter.end();
  return statements;
}

function isCypher(file: OpenedFile): boolean {
  if (file.encoding === null) return false;
  if (/^(cypher|cyp|cypherl)$/.test(file.extension)) return true;
  if (!/\b(create|merge|match|unwind)\b/i.test(file.sample)) return false;
  const statements = statementsOf(file).filter((text) => !/^\s*(:param|use\b)/i.test(text));
  return cypherStart.test(statements[0] ?? '');
}

export const cypherScript: Format = {
  id: 'cypher',
  name: 'Cypher script',
  matches: isCypher,
  open(file, context) {
    const scripts = scriptsOfImport.get(context) ?? { graph: new ScriptGraph(), unread: 0, hasNodes: false };
    scriptsOfImport.set(context, scripts);
    scripts.unread++;
    // Files run in the order of their names, but edges.cypher has to wait for nodes.cypher.
    const statements = statementsOf(file).filter((text) => /\b(create|merge)\s*\(|\bset\s/i.test(text));
    scripts.hasNodes ||= statements.some((text) => !/\bmatch\s*\(/i.test(text));
    const stage = scripts.hasNodes || statements.length === 0 ? Stage.nodes : Stage.facts;
    return [{ name: file.name, format: 'cypher', stage, table: null, read: (reading) => run(file, reading, scripts) }];
  },
};

async function run(file: OpenedFile, reading: Reading, scripts: Scripts): Promise<void> {
  scripts.graph.file = reading.draft.files.length - 1;
  const runner = new ScriptRunner(scripts.graph, reading);
  const splitter = new StatementSplitter((text, line) => runner.run(text, line));
  try {
    for await (const block of lineBlocks(file.text(reading))) splitter.write(block.toString());
    splitter.end();
  } finally {
    // A preview may stop in the middle of a statement that is the whole graph.
    if (reading.isPreview) runner.runStart(splitter.unfinished);
    if (--scripts.unread === 0) write(scripts.graph, reading);
  }
}

function write({ nodes, edges }: ScriptGraph, reading: Reading): void {
  const { draft } = reading;
  const writer = new GraphFileWriter(reading, true);
  const startRun = (file: number): void => {
    if (draft.fileRuns.at(-1)?.file !== file) draft.fileRuns.push({ file, start: draft.heads.length });
  };
  const ids = new Map<ScriptNode, string>();
  const taken = new Set<string>();
  for (const node of nodes) {
    startRun(node.file);
    const key = keyTextOf(node);
    // An id that says what the node is stays the same when the script is changed and imported again.
    const label = node.labels.find((name) => name !== 'UNIQUE IMPORT LABEL') ?? 'Node';
    const wanted = `${label}:${key ?? `${draft.files[node.file]!.name}#${node.number}`}`;
    const id = taken.has(wanted) ? `${wanted}#${node.number}` : wanted;
    taken.add(id);
    ids.set(node, id);
    // In `CREATE (Alice:Person)` the variable is all the name there is.
    const namedByVariable = node.properties.size === 0 && node.variable.length > 1 && !/^_*\w?\d+$/.test(node.variable);
    writer.addNode(id, namedByVariable ? node.variable : String(node.number), propertiesOf(node), node.labels);
    if (node.properties.size === 0 && node.labels.length === 0 && node.variable !== '' && !reading.isPreview)
      reading.warn(`(${node.variable.slice(0, 40)}) is never given a label or a property. Check its spelling`);
  }
  for (const edge of edges) {
    const [from, to] = [ids.get(edge.from), ids.get(edge.to)];
    if (from === undefined || to === undefined) continue;
    startRun(edge.file);
    writer.addEdge(draft.entity(from), draft.entity(to), { type: edge.type, properties: propertiesOf(edge) });
  }
  writer.end();
}

function keyTextOf({ properties }: ScriptNode): string | undefined {
  return ['uri', 'uuid', 'id', 'name', 'title']
    .map((key) => properties.get(key))
    .filter((value) => typeof value === 'string' || typeof value === 'number')
    .map((value) => String(value).slice(0, 200))[0];
}

function propertiesOf({ properties }: Element): Property[] {
  return [...properties].map(([key, value]) => [key, plain(value)]);
}

function plain(value: Value): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return value instanceof Map ? Object.fromEntries([...value].map(([key, item]) => [key, plain(item)])) : value;
}
