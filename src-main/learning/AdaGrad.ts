import { type Feature, type FeatureSink, Scope, scopeOf } from './features.js';
import { FeatureTable } from './FeatureTable.js';
import type { Weights } from './Weights.js';

export interface LearningRates {
  /** By `Scope`. Zero leaves that scope's weights as they are. */
  byScope: readonly [general: number, lexical: number, local: number, encoder?: number];
  /** Damps the first steps of a rare feature, which would otherwise be full-sized however small its gradient. */
  inertia: number;
}

/** Gradient ascent with a step size for each feature. Describe an example to it, then call `step`. */
export class AdaGrad implements FeatureSink {
  /** Multiplies what is added. */
  scale = 1;
  private readonly gradient = new FeatureTable();
  private readonly squares = new FeatureTable();

  constructor(
    readonly weights: Weights,
    private readonly rates: LearningRates,
  ) {}

  get hasLocal(): boolean {
    return this.rates.byScope[Scope.local] > 0;
  }

  add(id: Feature, value: number): void {
    if (!this.rates.byScope[scopeOf(id)]) return;
    this.gradient.increase(id, value * this.scale);
  }

  step(): void {
    this.gradient.forEach((id, slope) => {
      if (Math.abs(slope) < 1e-3) return;
      const square = this.rates.inertia + this.squares.increase(id, slope * slope);
      this.weights.move(id, (this.rates.byScope[scopeOf(id)]! * slope) / Math.sqrt(square));
    });
    this.gradient.clear();
  }
}
