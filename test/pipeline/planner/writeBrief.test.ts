import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openLlama } from '../../../src-main/inference/llama/openLlama.js';
import { parseCypher } from '../../../src-main/plan/cypher/parseCypher.js';
import { describeWith, needs } from '../../support/requirements.js';
import { testWeights } from '../../support/testWeights.js';
import { contextOf, labelsOf } from '../contextOf.js';
import { briefFor, contextOfFile, ports } from './graphs.js';

/** Sixty types of ten properties each, with names and values that `word` makes. */
function crowded(word: (at: number) => string, more: string[][] = []) {
  const triples = Array.from({ length: 60 }, (_, type) => [
    [`thing ${type}`, 'rdf:type', word(type)],
    [`thing ${type}`, word(100 + type), `thing ${type >> 1}`],
    ...Array.from({ length: 10 }, (_, at) => [
      `thing ${type}`,
      word(1000 + type * 10 + at),
      `"${word(5000 + type + at)}"`,
    ]),
  ]);
  return contextOf([...triples.flat(), ...more]);
}

test('the prompt holds the schema, the names, the readings, the conversation, the nearest labels and the vocabulary', async () => {
  const context = await contextOfFile('ports.cypher', ports);
  const planOf = async (cypher) => parseCypher(cypher, await context.source.schema());
  const port = (await context.source.schema()).types.find(({ label }) => label === 'Port');
  context.source.schemaKeeper.vocabulary = [{ kind: 'type', type: port.id, synonyms: ['haven'] }];
  context.labels = labelsOf(
    { question: 'Which ships are crowded?', plan: await planOf('MATCH (s:Ship) WHERE s.crew > 8 RETURN s') },
    { question: 'Which ships are wrongly crowded?', verdict: 'wrong', plan: await planOf('MATCH (s:Ship) RETURN s') },
    { question: 'What is free?', plan: await planOf('MATCH (p:Port) WHERE p.free RETURN p') },
  );
  const previous = { question: 'List the ports', plan: await planOf('MATCH (p:Port) RETURN p') };
  const readings = [await planOf('MATCH (s:Ship) RETURN count(s)')];
  const { user } = (await briefFor(context, 'Do crowded ships bring salt to Aden?', { readings, previous })).prompt;
  for (const line of [
    /^\(:Port\) \(haven\) 4 nodes/m,
    /^ \.depth number 9\.\.16$/m,
    /^\(:Ship\)-\[:CALLS_AT\]->\(:Port\)$/m,
    /^\[:CALLS_AT\] has\n \.fee number/m,
    /^\(:Port \{name: 'Aden'\}\) has .*<-CALLS_AT/m,
    /^'salt' is a value of Port\.trades$/m,
    /^Which ships are crowded\? => MATCH .*crew > 8/m,
    /^List the ports => MATCH/m,
    /^\[1\] MATCH .*count/m,
  ])
    expect(user).toMatch(line);
  expect(user).not.toMatch(/wrongly|What is free/);
});

test('of a large schema it shows what the question speaks of', async () => {
  const context = crowded(
    (at) => `k${at}`,
    [
      ['Etna', 'rdf:type', 'Volcano'],
      ['Etna', 'elev', '"3357"'],
    ],
  );
  const { prompt, shown, total } = await briefFor(context, 'Which volcanoes have the greatest elevation?');
  expect(shown).toBeLessThan(total / 2);
  expect(prompt.user).toMatch(/^The part of the graph.*\n\(:Volcano\).*\n \.elev number/);
});

describeWith([needs.weights], 'by real tokenizers', () => {
  test('the prompt stays under 3,000 tokens, whatever the names are made of', async () => {
    const llama = await openLlama('cpu');
    const models = await Promise.all(
      [testWeights.smollm2, testWeights.gemma3].map((modelPath) => llama.loadModel({ modelPath, vocabOnly: true })),
    );
    for (const alphabet of ['abcdefghijklmnopqrstuvwxyz', '0123456789abcdef-', '鬱龘齉爨灪麤靐飝', '🎬🦑🧿ᚠᚢ']) {
      const unit = fc.constantFrom(...alphabet);
      const words = fc.sample(fc.string({ unit, minLength: 8, maxLength: 30 }), { seed: 1, numRuns: 500 });
      const word = (at) => words[at % words.length] + at;
      const { prompt, shown } = await briefFor(crowded(word), `Is ${word(5001)} the ${word(1001)} of thing 3?`);
      expect(shown).toBeGreaterThan(3);
      for (const model of models)
        expect(model.tokenize(prompt.system + prompt.user).length, alphabet).toBeLessThan(2950);
    }
    await llama.dispose();
  });
});
