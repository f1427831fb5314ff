/** Scores how well each text fits a query; higher is better. BM25, bi-encoders and cross-encoders all fit. */
export interface TextRanker {
  readonly name: string;
  score(query: string, texts: string[]): Promise<Float32Array>;
}

export interface TextEncoder {
  readonly name: string;
  /** Unit vectors, one for each text. Passages are cached. */
  embed(texts: string[], kind: 'query' | 'passage'): Promise<Float32Array[]>;
}

export interface SequenceClassifier {
  readonly name: string;
  /** The chance that the question is complex. */
  complexity(question: string): Promise<number>;
}

/** The models chosen for retrieval. A role that is absent falls to the built-in one. */
export interface NeuralModels {
  /** The ranker role. A cross-encoder's scores are logits; a bi-encoder's are cosines. */
  ranker?: TextRanker;
  /** The ranker role again, when it is a bi-encoder. */
  rankerEncoder?: TextEncoder;
  /** The classifier role, when it is an encoder whose head is trained here. */
  classifierEncoder?: TextEncoder;
  /** Where that encoder's first head is kept between runs. `model` differs for any other encoder. */
  headCache?: { path: string; model: string };
  /** The classifier role, when it is a ready sequence classifier. */
  classifier?: SequenceClassifier;
}
