/** Node numbers in rising order, each once. */
export type NodeList = Uint32Array;

export const noNodes: NodeList = new Uint32Array(0);

/** The first index from `start` to `end` whose number is at least `value`. */
export function lowerBound(numbers: ArrayLike<number>, value: number, start = 0, end = numbers.length): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (numbers[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function includes(list: NodeList, node: number, start = 0, end = list.length): boolean {
  const at = lowerBound(list, node, start, end);
  return at < end && list[at] === node;
}

/** Sorts the array in place and drops its repeats. */
export function toNodeList(nodes: Uint32Array): NodeList {
  nodes.sort();
  let size = 0;
  for (let at = 0; at < nodes.length; at++) if (at === 0 || nodes[at] !== nodes[size - 1]) nodes[size++] = nodes[at]!;
  return size === nodes.length ? nodes : nodes.subarray(0, size);
}

export function union(lists: readonly NodeList[]): NodeList {
  const filled = lists.filter((list) => list.length > 0);
  if (filled.length <= 1) return filled[0] ?? noNodes;
  const all = new Uint32Array(filled.reduce((size, list) => size + list.length, 0));
  let size = 0;
  for (const list of filled) {
    all.set(list, size);
    size += list.length;
  }
  return toNodeList(all);
}
