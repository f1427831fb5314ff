import { cross, type Feature, feature, type FeatureSink, Scope } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';

/** One thing that can be measured of a subject. To add a feature, add one of these to a table and train again. */
export interface Measure<Subject> {
  name: string;
  about: string;
  /** Default: 1. */
  value?: (subject: Subject) => number | boolean;
  /** Gives the feature a weight of its own for each of these, such as each word. */
  by?: (subject: Subject) => Feature | readonly Feature[];
  /** Only a graph's own labels give it a weight. */
  local?: true;
  /** Its weight before any training, so that the first search finds something to learn from. */
  guess?: number;
  /** A floor for its weight. The search shows training few readings that lack it, so training would undervalue it. */
  least?: number;
  /** A ceiling, for the same reason. */
  most?: number;
}

const tables: FeatureList<never>[] = [];

export class FeatureList<Subject> {
  private readonly ids: Feature[];

  /** With `context`, every feature has a weight of its own in each context. */
  constructor(
    prefix: string,
    readonly measures: readonly Measure<Subject>[],
    private readonly context?: (subject: Subject) => Feature,
  ) {
    this.ids = measures.map(({ name, local }) => feature(`${prefix}:${name}`, local ? Scope.local : Scope.general));
    tables.push(this);
  }

  /** The guesses, the floors or the ceilings of every table. */
  static given(what: 'guess' | 'least' | 'most'): [Feature, number][] {
    return tables.flatMap(({ measures, ids }) =>
      measures.flatMap((measure, at): [Feature, number][] => (measure[what] ? [[ids[at]!, measure[what]]] : [])),
    );
  }

  describe(subject: Subject, sink: FeatureSink): void {
    const { measures, ids } = this;
    const context = this.context?.(subject);
    for (let at = 0; at < measures.length; at++) {
      const measure = measures[at]!;
      if (measure.local && !sink.hasLocal) continue;
      const value = measure.value ? +measure.value(subject) : 1;
      if (value === 0) continue;
      const id = context === undefined ? ids[at]! : cross(ids[at]!, context);
      const by = measure.by?.(subject);
      if (by === undefined) sink.add(id, value);
      else if (typeof by === 'number') sink.add(cross(id, by), value);
      else for (const one of by) sink.add(cross(id, one), value / Math.sqrt(by.length));
    }
  }
}

/** A scored bundle of features. A reading's score is the sum of its clues, and many readings share each. */
export class Clue<Subject = unknown> {
  readonly score: number;

  constructor(
    private readonly table: Pick<FeatureList<Subject>, 'describe'>,
    readonly subject: Subject,
    weights: Weights,
  ) {
    table.describe(subject, weights);
    this.score = weights.take();
  }

  describe(sink: FeatureSink): void {
    this.table.describe(this.subject, sink);
  }
}

export function scoreOf(clues: readonly Clue[]): number {
  let sum = 0;
  for (const clue of clues) sum += clue.score;
  return sum;
}

const tags = new Map<string | number | boolean | null | undefined, Feature>();

/** The feature of one value of a small set, such as a kind of cue. */
export function tag(value: string | number | boolean | null | undefined): Feature {
  let id = tags.get(value);
  if (id === undefined) tags.set(value, (id = feature(`tag:${value}`)));
  return id;
}

export function all(first: Feature, second: Feature, third?: Feature, fourth?: Feature): Feature {
  const two = cross(first, second);
  const three = third === undefined ? two : cross(two, third);
  return fourth === undefined ? three : cross(three, fourth);
}

/** The tag of a number, which is cut off at a limit on both sides. */
export function upTo(value: number, limit: number): Feature {
  return tag(Math.max(-limit, Math.min(limit, Math.round(value))));
}
