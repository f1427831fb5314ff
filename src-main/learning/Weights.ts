import { type Describe, type Feature, type FeatureSink, Scope, scopeOf } from './features.js';
import { FeatureTable } from './FeatureTable.js';

/** Weights as stored: by feature number in base 36. */
export type StoredWeights = Record<string, number>;

const smallestStored = 0.004;

/** A linear model. As a sink, it sums what it is given. */
export class Weights implements FeatureSink {
  private readonly values = new FeatureTable();
  hasLocal = false;
  private sum = 0;

  /** The sum of the layers: a built-in model, then what was learnt on top of it. */
  static of(...layers: (StoredWeights | undefined)[]): Weights {
    const weights = new Weights();
    for (const layer of layers) {
      for (const key in layer) weights.move(parseInt(key, 36), layer[key]!);
    }
    return weights;
  }

  get(id: Feature): number {
    return this.values.get(id);
  }

  move(id: Feature, change: number): void {
    this.values.increase(id, change);
    this.hasLocal ||= scopeOf(id) === Scope.local;
  }

  add(id: Feature, value: number): void {
    this.sum += this.values.get(id) * value;
  }

  /** The sum since the last call. */
  take(): number {
    const { sum } = this;
    this.sum = 0;
    return sum;
  }

  score(describe: Describe): number {
    describe(this);
    return this.take();
  }

  copy(): Weights {
    const copy = new Weights();
    this.values.forEach((id, weight) => copy.move(id, weight));
    return copy;
  }

  /** The layer that turns `base` into these weights. */
  store(base: Weights = new Weights()): StoredWeights {
    const stored: StoredWeights = {};
    this.values.forEach((id, weight) => {
      const change = weight - base.get(id);
      if (Math.abs(change) >= smallestStored) stored[id.toString(36)] = Number(change.toFixed(3));
    });
    return stored;
  }
}
