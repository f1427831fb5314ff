import type { Condition } from '../api/plan.js';

/** A condition with one outer node renamed, and its own nodes given names that are not in `taken`, which it extends. */
export function renameNode(condition: Condition, from: string, to: string, taken: Set<string>): Condition {
  const names = new Map([[from, to]]);
  const renamed = (name: string): string => {
    if (!names.has(name)) {
      let free = name;
      for (let number = 2; taken.has(free); number++) free = `${name}${number}`;
      taken.add(free);
      names.set(name, free);
    }
    return names.get(name)!;
  };
  return JSON.parse(JSON.stringify(condition), function (this: { kind?: string }, key, value: unknown) {
    // A function's `name` is no node's.
    const namesNode = key === 'node' || key === 'from' || (key === 'name' && this.kind === undefined);
    return namesNode ? renamed(value as string) : value;
  }) as Condition;
}
