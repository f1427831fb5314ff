import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Path } from '../../src-main/api/common.js';
import { pathOf } from '../../src-main/graph/describePath.js';
import { buildDiagram } from '../../src-renderer/paths/buildDiagram.js';
import { chooseVisible, foldAbove } from '../../src-renderer/paths/chooseVisible.js';
import { layoutDiagram } from '../../src-renderer/paths/layoutDiagram.js';
import { nearestBox } from '../../src-renderer/paths/nearestBox.js';
import { placePaths } from '../../src-renderer/paths/placePaths.js';
import { fittedView, margin, viewShowing, zoomedView } from '../../src-renderer/paths/View.js';

/** Nodes and relations in turn; `~r` is r backwards. */
function path(...parts: string[]): Path {
  const nodes = parts.filter((_, at) => at % 2 === 0).map((id) => ({ id, name: id, kind: 'entity' as const }));
  const steps = parts
    .filter((_, at) => at % 2 === 1)
    .map((step) => ({ relation: step.replace('~', ''), name: step.replace('~', ''), inverse: step.startsWith('~') }));
  return pathOf(nodes, steps);
}

const letterWidth = 7;

function draw(paths: Path[], opened: number[] = [], hangs = false) {
  const placed = placePaths(paths, [...paths.keys()], hangs);
  const answers = new Set(paths.map(({ nodes }) => nodes.at(-1)!.id));
  const diagram = buildDiagram(placed, chooseVisible(placed, new Set(opened)), answers);
  const layout = layoutDiagram(diagram, (text) => text.length * letterWidth);
  const box = (key: string) => layout.boxes.find((candidate) => candidate.key === key)!;
  const texts = (role: string) =>
    layout.boxes
      .filter((candidate) => candidate.role === role)
      .sort((a, b) => a.column - b.column || a.y - b.y)
      .map(({ label }) => label);
  return { ...layout, box, texts };
}

const fan = (size: number) => Array.from({ length: size }, (_, at) => path('Drama', '~genre', `Film ${at}`));

const name = fc.oneof(fc.constantFrom('__proto__', 'constructor', 'x'.repeat(90)), fc.nat(14).map(String));
const hop = fc.tuple(fc.constantFrom('r', '~r', 's', '~a rather long name for any relation to have'), name);
const randomPaths = fc.array(
  fc
    .tuple(fc.constantFrom('A', 'B'), fc.array(hop, { minLength: 1, maxLength: 4 }))
    .map(([start, hops]) => path(start, ...hops.flat())),
  { minLength: 1, maxLength: 30, size: 'max' },
);
const forRandomPaths = (check: (paths: Path[]) => void) =>
  fc.assert(fc.property(randomPaths, check), { seed: 6, numRuns: 40 });

describe('the drawing of reasoning paths', () => {
  it('never overlaps two boxes, cuts a label to its box, and runs every wire from left to right', () => {
    forRandomPaths((paths) => {
      const { boxes, wires, width, height } = draw(paths);
      const clashes = boxes.filter((a) =>
        boxes.some(
          (b) => a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
        ),
      );
      expect(clashes).toEqual([]);
      expect(boxes.filter((box) => box.label.length * letterWidth > box.width)).toEqual([]);
      expect(
        boxes.filter((box) => box.x < 0 || box.y < 0 || box.x + box.width > width || box.y + box.height > height),
      ).toEqual([]);
      expect(wires.filter(({ points }) => points.some((point, at) => at > 0 && point.x <= points[at - 1]!.x))).toEqual(
        [],
      );
    });
  });

  it('draws each fact of the paths, in its direction, and implies no other', () => {
    forRandomPaths((paths) => {
      const { boxes, wires, box } = draw(paths, [...paths.keys()]);
      const relations = boxes.filter(({ role }) => role === 'relation');
      const drawn = relations.flatMap(({ key, text }) =>
        wires
          .filter(({ to }) => to === key)
          .flatMap((source) =>
            wires
              .filter(({ from }) => from === key)
              .flatMap((target) => [
                ...(source.arrow ? [`${box(source.from).text} ←${text}— ${box(target.to).text}`] : []),
                ...(target.arrow ? [`${box(source.from).text} —${text}→ ${box(target.to).text}`] : []),
              ]),
          ),
      );
      const stated = paths.flatMap(({ nodes, steps }) =>
        steps.map((step, at) => pathOf(nodes.slice(at, at + 2), [step]).text),
      );
      expect(new Set(drawn)).toEqual(new Set(stated));
    });
  });

  it('keeps every layer short, and every path reachable by pointing', () => {
    forRandomPaths((paths) => {
      const { boxes } = draw(paths);
      const entities = boxes.filter(({ role }) => role !== 'relation');
      for (const { column } of entities) {
        expect(entities.filter((other) => other.column === column).length).toBeLessThanOrEqual(foldAbove);
      }
      const lastColumn = Math.max(...entities.map(({ column }) => column));
      const ending = entities.filter(({ column }) => column === lastColumn).flatMap((box) => box.paths);
      expect(ending.toSorted((a, b) => a - b)).toEqual([...paths.keys()]);
    });
  });

  it('folds a large fan-out under the best answers, with one name for the relation', () => {
    const { texts, boxes } = draw(fan(5000));
    expect(texts('answer')).toEqual(['Film 0', 'Film 1', 'Film 2', 'Film 3', 'Film 4', 'Film 5']);
    expect(texts('fold')).toEqual(['+ 4,994 more']);
    expect(texts('relation')).toEqual(['← genre']);
    expect(boxes.toSorted((a, b) => b.y - a.y)[0]!.role).toBe('fold');
  });

  it('folds nothing when it would hide only a couple, and takes an opened path out of its fold', () => {
    expect(draw(fan(foldAbove)).texts('fold')).toEqual([]);
    const { texts } = draw(fan(100), [57]);
    expect(texts('answer')).toContain('Film 57');
    expect(texts('fold')).toEqual(['+ 93 more']);
  });

  it('meets branches of different lengths at one answer on the right', () => {
    const { texts, boxes } = draw([
      path('Scott', '~directed', 'Alien'),
      path('Weaver', '~actor', 'role', '~cast', 'Alien'),
    ]);
    expect(texts('answer')).toEqual(['Alien']);
    expect(boxes.filter(({ role }) => role === 'start').map(({ x }) => x)).toEqual([0, 0]);
    expect(boxes.toSorted((a, b) => b.x - a.x)[0]!.label).toBe('Alien');
  });

  it('draws an entity twice when a path returns to it', () => {
    const { texts } = draw([path('Peru', 'capital', 'Lima', '~capital', 'Peru')]);
    expect([texts('start'), texts('entity'), texts('answer')]).toEqual([['Peru'], ['Lima'], ['Peru']]);
  });

  it('draws a relation that holds both ways as one edge', () => {
    const { texts } = draw([path('Peru', 'borders', 'Chile'), path('Peru', '~borders', 'Chile')]);
    expect(texts('relation')).toEqual(['← borders →']);
  });

  it('keeps the arrow of a shortened relation, and never splits an emoji', () => {
    const { texts } = draw([path('A', 'r'.repeat(80), '👩‍🚀'.repeat(40))]);
    expect(texts('relation')[0]).toMatch(/^r+… →$/);
    expect(texts('answer')[0]).toMatch(/^(👩‍🚀)+…$/u);
  });

  it('moves to the nearest box with the arrow keys', () => {
    const { boxes, box } = draw(fan(3));
    const entities = boxes.filter(({ role }) => role !== 'relation');
    expect(nearestBox(entities, box('0:Drama'), 'ArrowRight')?.label).toBe('Film 1');
    expect(nearestBox(entities, box('1:Film 1'), 'ArrowDown')?.label).toBe('Film 2');
    expect(nearestBox(entities, box('1:Film 0'), 'ArrowUp')).toBeUndefined();
  });
});

describe('the view of a drawing', () => {
  const stage = { width: 800, height: 400 };

  it('centres a small drawing at its own size, and starts a huge one from its top left, still legible', () => {
    expect(fittedView({ width: 200, height: 100 }, stage)).toEqual({ x: 300, y: 150, scale: 1 });
    const huge = fittedView({ width: 9000, height: 9000 }, stage);
    expect(huge).toMatchObject({ x: margin, y: margin });
    expect(huge.scale).toBeGreaterThan(0.6);
  });

  it('zooms around the pointer, and moves no further than it must to show a box', () => {
    const view = { x: 100, y: 50, scale: 1 };
    expect(zoomedView(view, 2, { x: 300, y: 50 })).toEqual({ x: -100, y: 50, scale: 2 });
    expect(viewShowing(view, { x: 0, y: 0, width: 50, height: 30 }, stage)).toEqual(view);
    expect(viewShowing(view, { x: 0, y: 1000, width: 50, height: 30 }, stage)).toEqual({
      ...view,
      y: 400 - margin - 1030,
    });
  });
});

describe('the facts behind conditions and rankings', () => {
  it('go on from the thing that they are about, which is drawn once', () => {
    const paths = ['Chad', 'Mali'].flatMap((name) => [
      path('Africa', '~region', name),
      path(name, 'area', `${name} km²`),
    ]);
    const { boxes } = draw(paths, [], true);
    const columns = boxes.filter(({ node }) => node).map(({ text, column }) => `${column} ${text}`);
    expect(columns.sort()).toEqual(['0 Africa', '2 Chad', '2 Mali', '4 Chad km²', '4 Mali km²']);
  });

  it('fold where many things start them', () => {
    const paths = Array.from({ length: 40 }, (_, at) => path(`Country ${at}`, 'landlocked', 'true'));
    expect(draw(paths, [], true).texts('fold')).toEqual(['+ 34 more']);
  });
});
