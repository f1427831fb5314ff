/** A place in a column, for a box or for a wire that passes. */
export interface Slot {
  height: number;
  /** Stays at the foot of its column. */
  last: boolean;
  left: Slot[];
  right: Slot[];
  /** Set by `stackColumns`. */
  middle: number;
}

type Side = 'left' | 'right';

const gap = 9;

/**
 * Orders each column to avoid crossings, and sets every slot level with its neighbours as far as room allows.
 * Slots keep their given order wherever it makes no difference, so the best answer is on top: general layered
 * layouts such as dagre do not promise that.
 */
export function stackColumns(columns: Slot[][]): void {
  columns.forEach(stack);
  for (const side of ['left', 'right', 'left'] as const) {
    for (const column of side === 'left' ? columns : columns.toReversed()) {
      column.sort((a, b) => Number(a.last) - Number(b.last) || level(a, side) - level(b, side));
      stack(column);
    }
  }

  // The tallest column cannot move, so the others follow it outwards.
  const heights = columns.map(stack);
  const tallest = heights.lastIndexOf(Math.max(...heights));
  for (const column of columns.slice(0, tallest).toReversed()) align(column, 'right');
  for (const column of columns.slice(tallest + 1)) align(column, 'left');

  const slots = columns.flat();
  const top = Math.min(...slots.map(({ middle, height }) => middle - height / 2));
  for (const slot of slots) slot.middle = Math.round(slot.middle - top);
}

/** Packs a column from the top, and returns its height. */
function stack(column: Slot[]): number {
  return column.reduce((top, slot) => {
    slot.middle = top + slot.height / 2;
    return top + slot.height + gap;
  }, 0);
}

/** The mean height of a slot's neighbours. One at the foot counts only if it is alone, or it would drag all down. */
function level(slot: Slot, side: Side): number {
  const neighbours = slot[side].some(({ last }) => !last) ? slot[side].filter(({ last }) => !last) : slot[side];
  return neighbours.length === 0
    ? slot.middle
    : neighbours.reduce((sum, { middle }) => sum + middle, 0) / neighbours.length;
}

/** Moves a packed column's slots towards their neighbours. Those that would collide move as one block. */
function align(column: Slot[], side: Side): void {
  const blocks: { slots: Slot[]; shift: number }[] = [];
  for (const slot of column) {
    let block = { slots: [slot], shift: level(slot, side) - slot.middle };
    while (blocks.length > 0 && blocks.at(-1)!.shift > block.shift) {
      const above = blocks.pop()!;
      const slots = [...above.slots, ...block.slots];
      block = { slots, shift: (above.shift * above.slots.length + block.shift * block.slots.length) / slots.length };
    }
    blocks.push(block);
  }
  for (const { slots, shift } of blocks) for (const slot of slots) slot.middle += shift;
}
