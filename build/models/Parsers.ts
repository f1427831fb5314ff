import { type BaseModel, type Style, styles } from '../../src-main/learning/BaseModel.js';
import { Scope, scopeOf } from '../../src-main/learning/features.js';
import { type StoredWeights, Weights } from '../../src-main/learning/Weights.js';
import type { Example } from '../../src-main/pipeline/learn/Example.js';
import { fitParser, type Fitting } from '../../src-main/pipeline/learn/fitParser.js';
import type { Lexicon } from '../../src-main/pipeline/lexicon/Lexicon.js';
import { FeatureList } from '../../src-main/pipeline/score/Clue.js';

export interface StyledExample {
  example: Example;
  styles: Style[];
}

const shared: Fitting = { epochs: 4, rates: [0.15, 0.15, 0], inertia: 1, blind: 0.4, dropout: 0.1 };
const layered: Fitting = { ...shared, epochs: 3, rates: [0.1, 0.1, 0] };
const leastWeight = { general: 0.015, lexical: 0.04 };

export function withoutFaintWeights(stored: StoredWeights): StoredWeights {
  return Object.fromEntries(
    Object.entries(stored).filter(
      ([key, weight]) =>
        Math.abs(weight) >= leastWeight[scopeOf(parseInt(key, 36)) === Scope.general ? 'general' : 'lexical'],
    ),
  );
}

/** The parser for any graph, and then for each style of graph, each fitted from the one before. */
export class Parsers {
  private readonly layers: Weights[];

  /** `haste` takes so many passes off each fit. */
  constructor(examples: StyledExample[], haste = 0) {
    const guesses = new Weights();
    for (const [id, guess] of FeatureList.given('guess')) guesses.move(id, guess);
    const fit = (start: Weights, own: StyledExample[], fitting: Fitting): Weights =>
      fitParser(
        start,
        own.map(({ example }) => example),
        { ...fitting, epochs: fitting.epochs - haste },
      );
    // A crowded graph's labels are too often right by luck to teach the others.
    const upTo = (depth: number): StyledExample[] =>
      examples.filter((one) =>
        depth === styles.length
          ? one.styles.length === depth
          : one.styles.length >= depth && one.styles.length < styles.length,
      );
    this.layers = [fit(guesses, upTo(0), shared)];
    for (const depth of styles.keys())
      this.layers.push(fit(this.layers[depth]!, upTo(depth + 1), depth === 0 ? layered : shared));
  }

  for({ styles: own }: Lexicon): Weights {
    return this.layers[own.length]!;
  }

  store(): Pick<BaseModel, 'parser' | 'byStyle'> {
    const [parser, untyped, crowded] = this.layers.map((weights, depth) =>
      withoutFaintWeights(weights.store(this.layers[depth - 1])),
    ) as [StoredWeights, StoredWeights, StoredWeights];
    return { parser, byStyle: { untyped, crowded } };
  }
}
