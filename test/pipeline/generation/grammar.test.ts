import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { openLlama } from '../../../src-main/inference/llama/openLlama.js';
import { pathForms } from '../../../src-main/pipeline/generation/PathReply.js';
import { labelOf } from '../../../src-main/pipeline/generation/promptText.js';
import { hostileName, hostileNames } from './hostileNames.js';
import { pathAnswer } from './retrieved.js';
import { checkedReply, scripted } from './scripted.js';

let llama;
beforeAll(async () => {
  llama = await openLlama('cpu');
});

/** Asks llama.cpp's own parser, which needs no weights. */
async function admittedBy({ grammar }) {
  const parsed = await llama.createGrammar({ grammar });
  return (text) => parsed._testText(text);
}

const quoted = (name) => `"${labelOf({ id: `id:${name}`, name })}"`;
const scenes = fc.tuple(hostileNames, hostileName, hostileName, hostileName);
const options = { seed: 4, numRuns: 150 };

const pathsOf = ([names, topic, relation, question]) =>
  pathAnswer(
    question,
    names.map((name) => [topic, relation, name]),
  );

it('admits a name only with a path that holds it, whatever the names say', async () => {
  await fc.assert(
    fc.asyncProperty(scenes, async (scene) => {
      const retrieved = pathsOf(scene);
      const admits = await admittedBy(pathForms(retrieved).form(retrieved.paths.length));
      const labels = scene[0].map(quoted);
      for (const [path, label] of labels.entries()) {
        for (let cited = 0; cited <= labels.length; cited++)
          expect(admits(`${label} [${cited + 1}]`)).toBe(labels[cited] === label);
        expect((await checkedReply(retrieved, scripted(`${label} [${path + 1}]`))).names).toEqual([scene[0][path]]);
      }
      expect(admits('"Intruder" [1]')).toBe(false);
    }),
    options,
  );
});

it('shows nothing but evidence, whatever a model with no grammar writes', async () => {
  await fc.assert(
    fc.asyncProperty(scenes, fc.array(fc.nat(), { maxLength: 10 }), async (scene, picks) => {
      const parts = [
        ...scene[0],
        ...scene[0].map(quoted),
        '1. ',
        '2. ',
        'The other are ',
        'Zanzibar ',
        '"Zanzibar"',
        ' [2]',
        '[99]',
        ', ',
      ];
      const output = picks.map((pick) => parts[pick % parts.length]).join('');
      const { names, text, pieces, warnings } = await checkedReply(pathsOf(scene), scripted(output));
      expect(scene[0]).toEqual(expect.arrayContaining(names));
      expect(text + pieces.join('')).not.toContain('Zanzibar');
      for (const warning of warnings) expect(warning).toMatch(/^scripted (also named|gave no answer)/);
    }),
    { ...options, numRuns: 600 },
  );
});
