import { hashText } from '../text/hashText.js';

/**
 * A hashed feature name. Its low two bits hold its scope: how far what it learns can be trusted to carry.
 * Trained models store these numbers, so a feature's name and meaning must not change; add a new one instead.
 */
export type Feature = number;

export const Scope = {
  /** Holds for any graph, such as "the word and the relation are synonyms". */
  general: 0,
  /** Tied to a word, such as "speak" with "language". */
  lexical: 1,
  /** Tied to one graph's relation or entity. */
  local: 2,
} as const;
export type Scope = (typeof Scope)[keyof typeof Scope];

export function feature(name: string, scope: Scope = Scope.general): Feature {
  return (hashText(name) & ~3) | scope;
}

export function scopeOf(id: Feature): Scope {
  return (id & 3) as Scope;
}

/** The conjunction of two features, in this order. It takes the narrower scope. */
export function cross(first: Feature, second: Feature): Feature {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ (first >>> 13) ^ second, 0x85ebca6b);
  return ((mixed ^ (mixed >>> 15)) & 0x3ffffffc) | Math.max(first & 3, second & 3);
}

/** One feature for each name, under a common prefix. */
export function featureSet<const Name extends string>(
  prefix: string,
  names: readonly Name[],
  scope: Scope = Scope.general,
): Record<Name, Feature> {
  return Object.fromEntries(names.map((name) => [name, feature(`${prefix}:${name}`, scope)])) as Record<Name, Feature>;
}

/** Features for 0, 1, 2 and so on; the last stands for everything larger. */
export function featureScale(prefix: string, size: number): (value: number) => Feature {
  const steps = Array.from({ length: size }, (_, index) => feature(`${prefix}:${index}`));
  return (value: number): Feature => steps[Math.max(0, Math.min(size - 1, Math.floor(value)))]!;
}

/** Takes features as they are produced, so that scoring and learning share one description and store no vectors. */
export interface FeatureSink {
  /** False when local features would be ignored, so that they need not be produced. */
  readonly hasLocal: boolean;
  add(id: Feature, value: number): void;
}

export type Describe = (sink: FeatureSink) => void;
