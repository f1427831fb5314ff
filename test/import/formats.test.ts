import { describe, expect, test } from 'vitest';
import { exampleFacts, examples } from './support/examples.js';
import { factsOf } from './support/importFiles.js';

describe('every format gives the same facts, with no options', () => {
  test.each(Object.entries(examples))('%s', async (name, files) => {
    // Under `strict`, a file named .nt has to be N-Triples.
    expect(await factsOf(files, { strict: name !== 'Turtle under the wrong name' })).toEqual(exampleFacts);
  });
});
