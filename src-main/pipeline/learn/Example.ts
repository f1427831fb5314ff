import { type Feature, type FeatureSink, Scope, scopeOf } from '../../learning/features.js';
import type { Clue } from '../score/Clue.js';
import { cluesOf, type Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';

/** A choice among readings, as numbers alone, so that it can be learnt from many times without a search. */
export interface Example {
  /** Clue `n` has the features from `starts[n]` to `starts[n + 1]`. */
  features: Int32Array;
  values: Float32Array;
  starts: Int32Array;
  /** For each reading, the numbers of its clues. */
  readings: Uint16Array[];
  right: boolean[];
  weight: number;
}

class Recorder implements FeatureSink {
  readonly features: Feature[] = [];
  readonly values: number[] = [];

  constructor(readonly hasLocal: boolean) {}

  add(id: Feature, value: number): void {
    if (!this.hasLocal && scopeOf(id) === Scope.local) return;
    this.features.push(id);
    this.values.push(value);
  }
}

/** Null where there is nothing to choose between. With `local`, it can teach weights that belong to its own graph. */
export function exampleOf<Choice extends Pick<Reading, 'draft' | 'clues'>>(
  readings: Choice[],
  isRight: (reading: Choice) => boolean,
  scorer: Scorer,
  local: boolean,
  weight = 1,
): Example | null {
  const right = readings.map(isRight);
  if (!right.includes(true) || !right.includes(false)) return null;
  const recorder = new Recorder(local);
  const numbers = new Map<Clue, number>();
  const starts = [0];
  const numberOf = (clue: Clue): number => {
    if (!numbers.has(clue)) {
      numbers.set(clue, numbers.size);
      clue.describe(recorder);
      starts.push(recorder.features.length);
    }
    return numbers.get(clue)!;
  };
  const lists = readings.map((reading) => Uint16Array.from(cluesOf(reading, scorer), numberOf));
  return {
    features: Int32Array.from(recorder.features),
    values: Float32Array.from(recorder.values),
    starts: Int32Array.from(starts),
    readings: lists,
    right,
    weight,
  };
}
