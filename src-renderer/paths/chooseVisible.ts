import { groupBy } from '../lib/groupBy.js';
import type { PlacedPath, Stop } from './placePaths.js';

/** A layer with no more than this is shown whole. */
export const foldAbove = 8;
/** How many entities a folded layer starts with. */
const shownWhenFolded = 6;

/** The keys of the stops to draw: the best paths while there is room, and the opened ones whatever the room. */
export function chooseVisible(paths: PlacedPath[], opened: ReadonlySet<number>): Set<string> {
  const layers = keysByLayer(paths);
  const room = layers.map(() => shownWhenFolded);
  const visible = new Set(layers.flatMap((keys) => (keys.size <= foldAbove ? [...keys] : [])));

  function showIfRoom(stops: Stop[], always: boolean): void {
    const fresh = [...new Map(stops.filter(({ key }) => !visible.has(key)).map((stop) => [stop.key, stop])).values()];
    if (!always && fresh.some(({ layer }) => room[layer]! <= 0)) return;
    for (const { key, layer } of fresh) {
      visible.add(key);
      room[layer]!--;
    }
  }

  const byEnd = groupBy(
    paths.filter(({ stops }) => stops[0]!.layer === 0),
    ({ stops }) => stops.at(-1)!.key,
  );
  // One proof of each answer, from every entity of the question, comes before any answer's second proof.
  for (const proofs of byEnd.values()) showIfRoom(firstFromEachStart(proofs), false);
  for (const { stops } of paths) showIfRoom(stops, false);

  for (const { index, stops } of paths) {
    if (opened.has(index))
      showIfRoom([...stops, ...firstFromEachStart(byEnd.get(stops.at(-1)!.key) ?? [], stops[0])], true);
  }
  // A fold of one would take the room of the entity that it hides.
  for (const keys of layers) {
    const hidden = [...keys].filter((key) => !visible.has(key));
    if (hidden.length === 1) visible.add(hidden[0]!);
  }
  return visible;
}

function firstFromEachStart(paths: PlacedPath[], except?: Stop): Stop[] {
  const byStart = groupBy(paths, ({ stops }) => stops[0]!.key);
  if (except) byStart.delete(except.key);
  return [...byStart.values()].slice(0, shownWhenFolded).flatMap(([first]) => first!.stops);
}

function keysByLayer(paths: PlacedPath[]): Set<string>[] {
  const keys: Set<string>[] = [];
  for (const { stops } of paths) for (const { key, layer } of stops) (keys[layer] ??= new Set()).add(key);
  return keys;
}
