/** Each group's first item, then each group's second, and so on: cut anywhere, a crowded group hides no other. */
export function inTurns<Item>(items: Item[], groupOf: (item: Item) => unknown): Item[] {
  const taken = new Map<unknown, number>();
  const turns = items.map((item) => {
    const group = groupOf(item);
    const turn = taken.get(group) ?? 0;
    taken.set(group, turn + 1);
    return { item, turn };
  });
  return turns.sort((a, b) => a.turn - b.turn).map(({ item }) => item);
}
