import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { type OpenContext, streamFormat } from '../Format.js';
import { NTriplesParser } from './NTriplesParser.js';
import { hasTurtleDirective, turtleExtensions } from './turtle.js';

const resource = String.raw`(?:<[^<>]*>|_:[^\s<]+)`;
const literal = String.raw`"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^<[^<>]*>)?`;
const statement = new RegExp(
  String.raw`^${resource}\s*<[^<>]*>\s*(?:${resource}|${literal})\s*(${resource}\s*)?\.\s*(?:#.*)?$`,
  's',
);

function lineFormatOf(file: OpenedFile, { strict }: OpenContext): 'ntriples' | 'nquads' | null {
  const byName = file.extension === 'nt' ? 'ntriples' : file.extension === 'nq' ? 'nquads' : null;
  if (file.encoding === null) return null;
  // Much invalid N-Triples is valid Turtle, so under `strict` the name says which rules apply.
  if (byName && strict) return byName;
  if (turtleExtensions.includes(file.extension) || hasTurtleDirective(file.sample)) return null;

  const lines = file.sampleLines().filter((line) => !line.startsWith('#') && line.length < 10_000);
  const matches = lines.flatMap((line) => statement.exec(line)?.slice(1, 2) ?? []);
  if (matches.length === 0 || matches.length < lines.length / 2)
    return /^\s*(#|_:|<(?![?!])\S+>|$)/.test(file.sample) ? byName : null;
  if (!byName && lines.some((line) => /[;{]$/.test(line))) return null;
  return matches.some((graph) => graph !== undefined) ? 'nquads' : (byName ?? 'ntriples');
}

async function readLines(file: OpenedFile, reading: Reading, allowsGraphs: boolean): Promise<void> {
  const parser = new NTriplesParser(reading, allowsGraphs);
  for await (const block of lineBlocks(file.text(reading))) parser.write(block);
}

export const nTriples = streamFormat(
  {
    id: 'ntriples',
    name: 'N-Triples',
    aliases: ['nt'],
    matches: (file, context) => lineFormatOf(file, context) === 'ntriples',
  },
  (file, reading) => readLines(file, reading, !reading.session.strict),
);

export const nQuads = streamFormat(
  {
    id: 'nquads',
    name: 'N-Quads',
    aliases: ['nq'],
    matches: (file, context) => lineFormatOf(file, context) === 'nquads',
  },
  (file, reading) => readLines(file, reading, true),
);
