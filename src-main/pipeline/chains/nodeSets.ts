/** Node numbers in rising order, without repeats. It may be a view into the graph, so never write to one. */
export type NodeSet = Uint32Array;

export function hasNode(nodes: NodeSet, node: number): boolean {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle]! < node) low = middle + 1;
    else high = middle;
  }
  return nodes[low] === node;
}

export function keepNodes(nodes: NodeSet, keep: (node: number) => boolean): NodeSet {
  let first = 0;
  while (first < nodes.length && keep(nodes[first]!)) first++;
  if (first === nodes.length) return nodes;
  const kept = nodes.slice();
  let size = first;
  for (let index = first + 1; index < nodes.length; index++) if (keep(nodes[index]!)) kept[size++] = nodes[index]!;
  return kept.subarray(0, size);
}

export function intersect(first: NodeSet, second: NodeSet): NodeSet {
  const [small, large] = first.length <= second.length ? [first, second] : [second, first];
  return keepNodes(small, (node) => hasNode(large, node));
}

/** The first node that both have and that passes the test, or -1. */
export function commonNode(first: NodeSet, second: NodeSet, test: (node: number) => boolean): number {
  const [small, large] = first.length <= second.length ? [first, second] : [second, first];
  return small.find((node) => hasNode(large, node) && test(node)) ?? -1;
}

/** Sorts in place and drops repeats. */
export function toNodeSet(nodes: Uint32Array): NodeSet {
  nodes.sort();
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (size === 0 || nodes[index] !== nodes[size - 1]) nodes[size++] = nodes[index]!;
  }
  return nodes.subarray(0, size);
}

/** The same for nodes below `nodeCount`. Where they are many, marking them is quicker than sorting them. */
export function distinctNodes(nodes: Uint32Array, nodeCount: number): NodeSet {
  if (nodes.length < 32 || nodes.length < nodeCount / 512) return toNodeSet(nodes);
  const marks = new Int32Array((nodeCount + 31) >>> 5);
  for (let index = 0; index < nodes.length; index++) marks[nodes[index]! >>> 5]! |= 1 << (nodes[index]! & 31);
  let size = 0;
  for (let word = 0; word < marks.length; word++) {
    for (let bits = marks[word]!; bits !== 0; bits &= bits - 1)
      nodes[size++] = word * 32 + 31 - Math.clz32(bits & -bits);
  }
  return nodes.subarray(0, size);
}

/** At most `size` nodes, evenly spread. */
export function sampleNodes(nodes: NodeSet, size: number): NodeSet {
  if (nodes.length <= size) return nodes;
  const sample = new Uint32Array(size);
  for (let index = 0; index < size; index++) sample[index] = nodes[Math.floor((index * nodes.length) / size)]!;
  return sample;
}
