import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createEngine } from '../../../src-main/engine/createEngine.js';
import { neuralFromEncoder } from '../../../src-main/inference/neuralModelsOf.js';
import { loadEncoder } from '../../../src-main/inference/onnx/loadEncoder.js';
import { describeWith, needs } from '../../support/requirements.js';
import { testEngine } from '../../support/testEngine.js';
import { testWeights } from '../../support/testWeights.js';

describeWith([needs.weights], 'real encoders', () => {
  it.each(['minilm', 'e5'])('%s ranks by meaning where no word is shared', async (name) => {
    const { ranker } = neuralFromEncoder(await loadEncoder(testWeights[name], { threads: 1 }));
    const relations = ['spouse', 'official currency', 'cause of death', 'employer'];
    const questions = [
      'who is she married to',
      'what money do they use',
      'what killed him',
      'which company does he work for',
    ];
    for (const [index, question] of questions.entries()) {
      const scores = await ranker.score(question, relations);
      expect(scores.indexOf(Math.max(...scores))).toBe(index);
    }
  });
});

describeWith([needs.weights], 'MiniLM in the app', () => {
  let engine;
  beforeAll(async () => {
    engine = await testEngine();
    await engine.importRows('people', [
      ['Marie Curie', 'birthplace', 'Warsaw'],
      ['Marie Curie', 'spouse', 'Pierre Curie'],
      ['Marie Curie', 'employer', 'University of Paris'],
    ]);
    await engine.call('models.add', { path: testWeights.minilm });
    for (const role of ['ranker', 'classifier']) await engine.call('models.choose', { role, name: 'minilm' });
  });
  afterAll(() => engine.dispose());

  it.each(['paper', 'default'])('ranks and classifies in the %s preset', async (preset) => {
    const answer = await engine.call('ask', {
      graph: 'people',
      question: 'who was the husband of Marie Curie',
      preset,
    });
    expect(answer).toMatchObject({ answers: [{ name: 'Pierre Curie' }], route: 'simple', warnings: [] });
    expect(answer.trace.stages.find(({ stage }) => stage === 'route').method).toContain('minilm');
  });

  it('answers a paraphrase that the dictionary cannot place', async () => {
    const answer = await engine.call('ask', { graph: 'people', question: "What is Marie Curie's hometown?" });
    expect(answer.answers).toMatchObject([{ name: 'Warsaw' }]);
  });

  it('keeps the classifier’s head for the next process', async () => {
    const asked = { graph: 'people', question: 'who was the husband of Marie Curie' };
    await engine.call('ask', asked);
    const path = join(engine.home, 'models', 'classifier-head.json');
    const stored = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(path, JSON.stringify({ ...stored, head: stored.head.with(-1, 1000) }));
    const next = await createEngine({ home: engine.home });
    try {
      expect((await next.call('ask', asked)).route).toBe('complex');
    } finally {
      await next.close();
    }
  });
});
