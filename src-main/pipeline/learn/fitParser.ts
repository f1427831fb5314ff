import { seededRandom, shuffled } from '../../graph/seededRandom.js';
import { type Feature, Scope, scopeOf } from '../../learning/features.js';
import { FeatureTable } from '../../learning/FeatureTable.js';
import { softmax } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { FeatureList } from '../score/Clue.js';
import type { Example } from './Example.js';

export interface Fitting {
  epochs: number;
  /** By `Scope`. */
  rates: readonly [general: number, lexical: number, local: number];
  /** Damps the first steps of a rare feature. */
  inertia: number;
  /** The share of examples that are seen without their word pairs, as a question on a new subject would be. */
  blind: number;
  /** The share of an example's other features that are hidden, so that no single one is relied on. */
  dropout: number;
  onProgress?: (done: number, total: number) => void;
}

/** Numbers the features of some examples from 0, so that training reads plain arrays. */
function numbered(examples: readonly Example[]): { ids: Feature[]; slots: Int32Array[] } {
  const numbers = new FeatureTable();
  const ids: Feature[] = [];
  const slots = examples.map(({ features }) =>
    features.map((id) => (numbers.get(id) || numbers.increase(id, ids.push(id))) - 1),
  );
  return { ids, slots };
}

/** Raises the summed chance of each example's right readings, by AdaGrad from `start`, which is left as it is. */
export function fitParser(
  start: Weights,
  examples: readonly Example[],
  { epochs, rates, inertia, blind, dropout, onProgress }: Fitting,
): Weights {
  const { ids, slots } = numbered(examples);
  const weights = Float32Array.from(ids, (id) => start.get(id));
  const rate = Float32Array.from(ids, (id) => rates[scopeOf(id)] ?? 0);
  const floors = new Map(FeatureList.given('least'));
  const floor = Float32Array.from(ids, (id) => floors.get(id) ?? -Infinity);
  const ceilings = new Map(FeatureList.given('most'));
  const ceiling = Float32Array.from(ids, (id) => ceilings.get(id) ?? Infinity);
  const isLexical = Uint8Array.from(ids, (id) => +(scopeOf(id) === Scope.lexical));
  const squares = new Float32Array(ids.length).fill(inertia);
  const gradient = new Float32Array(ids.length);
  const random = seededRandom(1);
  const masks = Float32Array.from({ length: ids.length + 4096 }, () => (random() < dropout ? 0 : 1 / (1 - dropout)));
  let done = 0;
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const index of shuffled([...examples.keys()], random)) {
      onProgress?.(done++, epochs * examples.length);
      const { values, starts, readings, right, weight } = examples[index]!;
      const own = slots[index]!;
      const isBlind = random() < blind;
      const shift = Math.floor(random() * 4096);
      const seen = values.map((value, at) => (isBlind && isLexical[own[at]!] ? 0 : value * masks[own[at]! + shift]!));
      const scores = new Float32Array(starts.length - 1);
      for (let clue = 0; clue < scores.length; clue++)
        for (let at = starts[clue]!; at < starts[clue + 1]!; at++) scores[clue]! += weights[own[at]!]! * seen[at]!;
      const totals = readings.map((clues) => clues.reduce((sum, clue) => sum + scores[clue]!, 0));
      const chances = softmax(totals);
      const wanted = softmax(totals.map((total, at) => (right[at] ? total : -Infinity)));
      const pulls = new Float32Array(scores.length);
      for (const [at, clues] of readings.entries())
        for (const clue of clues) pulls[clue]! += (wanted[at]! - chances[at]!) * weight;
      const touched: number[] = [];
      for (let clue = 0; clue < pulls.length; clue++) {
        if (Math.abs(pulls[clue]!) < 1e-3) continue;
        for (let at = starts[clue]!; at < starts[clue + 1]!; at++) {
          if (gradient[own[at]!] === 0) touched.push(own[at]!);
          gradient[own[at]!]! += pulls[clue]! * seen[at]!;
        }
      }
      for (const slot of touched) {
        const slope = gradient[slot]!;
        gradient[slot] = 0;
        const moved = weights[slot]! + (rate[slot]! * slope) / Math.sqrt((squares[slot]! += slope * slope));
        weights[slot] = Math.min(ceiling[slot]!, Math.max(floor[slot]!, moved));
      }
    }
  }
  const fitted = start.copy();
  for (const [slot, id] of ids.entries())
    if (weights[slot] !== start.get(id)) fitted.move(id, weights[slot]! - start.get(id));
  return fitted;
}
