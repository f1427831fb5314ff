import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type OpenContext, streamFormat } from '../Format.js';
import { edgeColumns } from '../table/edgeColumns.js';

/** The short types that Cytoscape's manual lists. */
const typeNames = new Map(
  Object.entries({
    pp: 'protein-protein interaction',
    pd: 'protein-DNA interaction',
    pr: 'protein-reaction interaction',
    rc: 'reaction-compound interaction',
    cr: 'compound-reaction interaction',
    gl: 'genetic lethal relationship',
    pm: 'protein-metabolite interaction',
    mp: 'metabolite-protein interaction',
  }),
);
/** SIF has no directions. These types, Cytoscape's and Pathway Commons', are symmetric by their definition. */
const symmetricType = /^(pp|gl|(interacts|in.complex|reacts).with|neighbor.of)$/i;
const extendedHeader = /^PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\b/;

/** A file with a header, as Hetionet's has, is a table. */
function isSif(file: OpenedFile, context: OpenContext): boolean {
  if (extendedHeader.test(file.sample)) return true;
  const { columns, delimiter, header } = context.optionsFor(file.name);
  if (file.extension !== 'sif' || file.encoding === null || (columns ?? delimiter ?? header) !== undefined)
    return false;
  const first = file.sampleLines().find((line) => !line.startsWith('#')) ?? '';
  const { head, tail } = edgeColumns(first.split(/[\s,;]+/));
  return !(head && tail);
}

async function readSif(file: OpenedFile, reading: Reading): Promise<void> {
  const { draft, session } = reading;
  // One tab anywhere makes spaces part of the names.
  const separator = file.sample.includes('\t') ? /\t/ : /\s+/;
  let headers: string[] | null = null;
  let line = 0;
  for await (const block of lineBlocks(file.text(reading))) {
    for (const text of block.toString().replace(/\n$/, '').split('\n')) {
      reading.line = ++line;
      if (/^\s*(#|$)/.test(text)) continue;
      const cells = text
        .trim()
        .split(text.includes('\t') ? '\t' : separator)
        .map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
      const [source = '', type = '', ...rest] = cells;
      if (/^PARTICIPANT(_A)?$/.test(source)) {
        headers = cells.map((cell) => cell.toLowerCase());
        continue;
      }
      // Pathway Commons' extended form has one target and then properties, and a table of nodes after the edges.
      const others = (from: number): [string, string[]][] =>
        headers?.slice(from).map((key, at) => [key, cells[from + at]?.split(';') ?? []]) ?? [];
      const targets = (headers ? rest.slice(0, 1) : rest).filter((target) => target !== '');
      if (cells.length === 1 || headers?.[0] === 'participant') {
        session.properties.addNode({ id: source, types: type ? [type] : [], properties: others(2) });
      } else if (type === '' || targets.length === 0) {
        reading.skip(line, 'expected a node, a type of interaction and at least one more node');
        continue;
      } else {
        if (typeNames.has(type)) draft.labelRelation(type, LabelRole.alias, typeNames.get(type)!);
        const edge = { head: draft.entity(source), type, undirected: symmetricType.test(type), properties: others(3) };
        for (const target of targets) session.properties.addEdge({ ...edge, tail: draft.entity(target) });
      }
      reading.statements++;
    }
  }
}

export const sif = streamFormat({ id: 'sif', name: 'SIF (Cytoscape)', matches: isSif }, readSif);
