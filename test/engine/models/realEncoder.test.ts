import { afterAll, beforeAll, expect, it } from 'vitest';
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
});
