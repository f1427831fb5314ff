import { cachedEncoder } from './cachedEncoder.js';
import type { NeuralModels, TextEncoder } from './NeuralModels.js';
import type { OnnxKind } from './onnx/OnnxModel.js';
import { dot } from './vectors.js';

export interface ChosenModel {
  name: string;
  kind: OnnxKind;
  /** Differs when another model takes the name, so that no cached vector outlives its model. */
  addedAt: string;
}

/** The models chosen for retrieval, as data that can cross to a worker. */
export interface NeuralChoice {
  ranker?: ChosenModel;
  classifier?: ChosenModel;
  /** The file for the classifier's first head. */
  headFile?: string;
}

/** Each gives one array for each text: a unit vector, a relevance logit, or the chance of being complex. */
export type OnnxTask = { texts: string[] } & (
  { type: 'embed'; kind: 'query' | 'passage' } | { type: 'rerank'; query: string } | { type: 'classify' }
);

export type NeuralTask = OnnxTask & { model: string };
export type NeuralRunner = (task: NeuralTask) => Promise<Float32Array[]>;

/** The ranker role, played by a bi-encoder. */
export function neuralFromEncoder(encoder: TextEncoder): NeuralModels {
  return {
    rankerEncoder: encoder,
    ranker: {
      name: encoder.name,
      async score(query, texts) {
        const [[asked], passages] = await Promise.all([
          encoder.embed([query], 'query'),
          encoder.embed(texts, 'passage'),
        ]);
        return Float32Array.from(passages, (passage) => dot(asked!, passage));
      },
    },
  };
}

function buildModels({ ranker, classifier, headFile }: NeuralChoice, run: NeuralRunner): NeuralModels {
  const encoderOf = (name: string): TextEncoder =>
    cachedEncoder({ name, embed: (texts, kind) => run({ model: name, type: 'embed', texts, kind }) });
  const models = ranker?.kind === 'bi-encoder' ? neuralFromEncoder(encoderOf(ranker.name)) : {};
  if (ranker?.kind === 'cross-encoder') {
    models.ranker = {
      name: ranker.name,
      async score(query, texts) {
        const rows = texts.length > 0 ? await run({ model: ranker.name, type: 'rerank', query, texts }) : [];
        return Float32Array.from(rows, (row) => row[0]!);
      },
    };
  }
  if (classifier?.kind === 'bi-encoder') {
    models.classifierEncoder = classifier.name === ranker?.name ? models.rankerEncoder : encoderOf(classifier.name);
    if (headFile) models.headCache = { path: headFile, model: `${classifier.name} ${classifier.addedAt}` };
  }
  if (classifier?.kind === 'sequence-classifier') {
    models.classifier = {
      name: classifier.name,
      complexity: async (question) =>
        (await run({ model: classifier.name, type: 'classify', texts: [question] }))[0]![0]!,
    };
  }
  return models;
}

let latest: { key: string; run: NeuralRunner; models: NeuralModels } | undefined;

/** While the choice stays the same, so do the objects and their caches; they call the latest `run`. */
export function neuralModelsOf(choice: NeuralChoice, run: NeuralRunner): NeuralModels {
  const key = JSON.stringify(choice);
  if (latest?.key !== key) latest = { key, run, models: buildModels(choice, (task) => latest!.run(task)) };
  latest.run = run;
  return latest.models;
}
