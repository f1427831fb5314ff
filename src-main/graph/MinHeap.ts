/** A binary heap of items by numeric key. */
export class MinHeap<Item> {
  private readonly entries: { key: number; item: Item }[] = [];

  push(key: number, item: Item): void {
    const { entries } = this;
    let at = entries.length;
    for (let parent = (at - 1) >> 1; at > 0 && entries[parent]!.key > key; at = parent, parent = (at - 1) >> 1) {
      entries[at] = entries[parent]!;
    }
    entries[at] = { key, item };
  }

  pop(): Item | undefined {
    const { entries } = this;
    const least = entries[0];
    const last = entries.pop();
    if (last === least) return least?.item;
    let at = 0;
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1]!.key < entries[child]!.key) child++;
      if (entries[child]!.key >= last!.key) break;
      entries[at] = entries[child]!;
    }
    entries[at] = last!;
    return least!.item;
  }
}
