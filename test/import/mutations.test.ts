import { describe, expect, test } from 'vitest';
import { FragError } from '../../src-main/api/FragError.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { examples } from './support/examples.js';
import { importFiles } from './support/importFiles.js';

const runs = Number(process.env.FRAG_RUNS ?? 12);
const insertions = [
  '"',
  '\\',
  '\n',
  '\r',
  '\t',
  ',',
  '<',
  '>',
  '{',
  '}',
  '[',
  ']',
  '&',
  ':',
  '\0',
  'null',
  '""',
  '-1',
  '<!--',
  '"""',
  '\\u',
  '__proto__',
  'constructor',
];

function mutate(original: Buffer, random: () => number) {
  let bytes = original;
  const below = (limit: number) => Math.floor(random() * limit);
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const at = below(bytes.length);
    const end = at + below(20);
    const [before, inserted, after] = [
      [at, Buffer.of(below(256)), at + 1],
      [at, Buffer.from(insertions[below(insertions.length)]!), at],
      [at, Buffer.from(insertions[below(insertions.length)]!), end],
      [at, Buffer.alloc(0), end],
      [at, Buffer.alloc(0), bytes.length],
      [end, bytes.subarray(at, end), end],
    ][below(6)] as [number, Buffer, number];
    bytes = Buffer.concat([bytes.subarray(0, before), inserted, bytes.subarray(after)]);
  }
  return bytes;
}

describe('a damaged file gives a sound graph or a clear refusal', () => {
  test.each(Object.entries(examples))('%s', async (_, files) => {
    const random = seededRandom(runs);
    const within = temporaryFolder();
    const names = Object.keys(files);
    for (let run = 0; run < runs; run++) {
      const name = names[run % names.length]!;
      const damaged = mutate(Buffer.from(files[name]!), random);
      const context = `run ${run}: ${JSON.stringify(damaged.toString('latin1'))}`;
      const result = await importFiles({ ...files, [name]: damaged }, { within }).catch((error: Error) => error);
      if (result instanceof Error) {
        expect(result instanceof FragError && result.code, `${result.stack} ${context}`).toBe('bad-file');
        continue;
      }
      const { nodes, tables } = result;
      expect(new Set(nodes.map(({ id }) => id).filter(Boolean)).size, context).toBe(nodes.length);
      expect(
        [...tables.triples.heads, ...tables.triples.tails].every((node) => node < nodes.length),
        context,
      ).toBe(true);
      expect(
        [...tables.triples.heads].every((head) => nodes[head]!.kind !== 'literal'),
        context,
      ).toBe(true);
    }
  });
});
