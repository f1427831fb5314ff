import { type Feature, type FeatureSink, scopeOf } from './features.js';
import type { Weights } from './Weights.js';

export interface LearningRates {
  /** By `Scope`. Zero leaves that scope's weights as they are. */
  byScope: readonly [general: number, lexical: number, local: number];
  /** Damps the first steps of a rare feature, which would otherwise be full-sized however small its gradient. */
  inertia: number;
}

/** Gradient ascent with a step size for each feature. Describe an example to it, then call `step`. */
export class AdaGrad implements FeatureSink {
  /** Multiplies what is added. */
  scale = 1;
  private readonly gradient = new Map<Feature, number>();
  private readonly squares = new Map<Feature, number>();

  constructor(
    readonly weights: Weights,
    private readonly rates: LearningRates,
  ) {}

  add(id: Feature, value: number): void {
    if (this.rates.byScope[scopeOf(id)] === 0) return;
    this.gradient.set(id, (this.gradient.get(id) ?? 0) + value * this.scale);
  }

  step(): void {
    for (const [id, slope] of this.gradient) {
      if (Math.abs(slope) < 1e-3) continue;
      const square = (this.squares.get(id) ?? this.rates.inertia) + slope * slope;
      this.squares.set(id, square);
      this.weights.move(id, (this.rates.byScope[scopeOf(id)] * slope) / Math.sqrt(square));
    }
    this.gradient.clear();
  }
}
