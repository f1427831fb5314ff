import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';

export const turtleExtensions = ['ttl', 'turtle', 'trig', 'n3'];

export function hasTurtleDirective(sample: string): boolean {
  return /^[ \t]*(@?prefix[ \t]+[\w.-]*:[ \t]*<|@?base[ \t]*<)/im.test(sample);
}

function isTurtleLike(file: OpenedFile): boolean {
  if (file.encoding === null) return false;
  if (hasTurtleDirective(file.sample)) return true;
  const lines = file.sampleLines().filter((line) => !line.startsWith('#'));
  if (turtleExtensions.includes(file.extension))
    return /^(<(?![?!])\S*>|_:|\[|\(|\{|@|graph\b|[\w.-]*:|$)/i.test(lines[0] ?? '');
  return (
    /^(<\w+:[^\s<>]*>|_:\S+)(\s+(a\s|<|\{)|$)/.test(lines[0] ?? '') && lines.some((line) => /[\s>"][.;]$/.test(line))
  );
}

function hasGraphs(file: OpenedFile): boolean {
  return (
    file.extension === 'trig' ||
    /^[ \t]*(graph[ \t]+)?(<[^\s<>]*>|[\w.-]*:[\w.-]*)?[ \t]*\{[ \t]*\r?$/im.test(file.sample)
  );
}

async function readTurtle(file: OpenedFile, reading: Reading): Promise<void> {
  const { TurtleParser } = await import('./TurtleParser.js');
  const parser = new TurtleParser(reading);
  for await (const block of lineBlocks(file.text(reading))) parser.write(block.toString());
  parser.end();
}

export const turtle = streamFormat(
  { id: 'turtle', name: 'Turtle', aliases: ['ttl'], matches: (file) => isTurtleLike(file) && !hasGraphs(file) },
  readTurtle,
);

export const trig = streamFormat({ id: 'trig', name: 'TriG', matches: isTurtleLike }, readTurtle);
