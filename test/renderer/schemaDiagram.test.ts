import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutOutline, type Place } from '../../src-renderer/schema/layOutOutline.js';
import { outlineOf } from '../../src-renderer/schema/outlineOf.js';
import { schemaOf } from '../schema/schemaOf.js';

const overlap = (a: Place, b: Place) =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

test('on any schema, boxes and labels stay apart and within the drawing, and the chosen type is drawn', () => {
  const kind = fc.nat(24).map((at) => ['constructor', '__proto__'][at] ?? `Kind${at}`);
  const links = fc.array(fc.tuple(kind, fc.nat(8), kind), { minLength: 1, maxLength: 40, size: 'max' });
  const holds = (rows: [string, number, string][], chosen: boolean) => {
    const facts = rows.map(([from, link, to]) => `a ${from} | link${link} | a ${to}`);
    const typings = rows.flatMap(([from, , to]) => [from, to].map((type) => `a ${type} | type | type:${type}`));
    const { schema } = schemaOf([...facts, ...typings].join('\n'));
    const focus = chosen ? schema.types.at(-1)!.id : null;
    const outline = outlineOf(schema, focus);
    expect(outline.boxes.length + outline.hidden).toBe(schema.types.length);
    if (focus) expect(outline.boxes.map(({ type }) => type.id)).toContain(focus);
    for (const { width, height, boxes, links: lines } of layOutOutline(outline)) {
      const places = [...boxes, ...lines.map(({ label }) => label)];
      expect(places.filter((a, at) => places.slice(at + 1).some((b) => overlap(a, b)))).toEqual([]);
      const isInside = (one: Place) =>
        Math.min(one.left, one.top) >= 0 && one.left + one.width <= width && one.top + one.height <= height;
      expect(places.filter((one) => !isInside(one))).toEqual([]);
      // However the ranks are folded, an arrow ends on the box that its relation leads to.
      for (const { to, path } of lines) {
        const [left, top] = path.split(' ').at(-1)!.split(',').map(Number);
        const tip = { left: left - 1, top: top - 1, width: 2, height: 2 };
        expect(boxes.filter((box) => overlap(box, tip)).map(({ type }) => type.id)).toEqual([to]);
      }
      expect(lines.filter(({ path }) => /NaN|undefined/.test(path))).toEqual([]);
    }
  };
  fc.assert(fc.property(links, fc.boolean(), holds), { seed: 3, numRuns: 25 });
});
