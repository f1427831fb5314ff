import type { Feature } from './features.js';

const empty = -1;

/** A number for each feature, by open addressing. A `Map` boxes every fraction, which doubled the time of training. */
export class FeatureTable {
  private keys = new Int32Array(256).fill(empty);
  private numbers = new Float32Array(256);
  private used: number[] = [];

  get(id: Feature): number {
    return this.numbers[this.slotOf(id)]!;
  }

  /** Adds to a feature's number, and returns the sum. */
  increase(id: Feature, change: number): number {
    let slot = this.slotOf(id);
    if (this.keys[slot] === empty) {
      if (this.used.length * 3 > this.keys.length) {
        this.grow();
        slot = this.slotOf(id);
      }
      this.keys[slot] = id;
      this.used.push(slot);
    }
    return (this.numbers[slot]! += change);
  }

  forEach(visit: (id: Feature, value: number) => void): void {
    for (const slot of this.used) visit(this.keys[slot]!, this.numbers[slot]!);
  }

  clear(): void {
    for (const slot of this.used) {
      this.keys[slot] = empty;
      this.numbers[slot] = 0;
    }
    this.used = [];
  }

  private slotOf(id: Feature): number {
    const { keys } = this;
    const mask = keys.length - 1;
    let slot = (id >>> 2) & mask;
    while (keys[slot] !== id && keys[slot] !== empty) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { keys, numbers, used } = this;
    this.keys = new Int32Array(keys.length * 2).fill(empty);
    this.numbers = new Float32Array(keys.length * 2);
    this.used = [];
    for (const slot of used) this.increase(keys[slot]!, numbers[slot]!);
  }
}
