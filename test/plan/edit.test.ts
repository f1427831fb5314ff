import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { EditPlace } from '../../src-main/api/edit.js';
import { type Plan, plan as planSchema } from '../../src-main/api/plan.js';
import { listChoices } from '../../src-main/engine/worker/listChoices.js';
import type { GraphSource } from '../../src-main/graph/GraphSource.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { checkPlan } from '../../src-main/plan/checkPlan.js';
import { printCypher } from '../../src-main/plan/cypher/printCypher.js';
import { roundBounds } from '../../src-main/plan/edit/roundBounds.js';
import { sayParts } from '../../src-main/plan/say/sayPlan.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { shopFiles } from '../support/shopFiles.js';

let source: GraphSource;
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'frag-edit-'));
  for (const [name, text] of Object.entries(shopFiles)) writeFileSync(join(folder, name), text);
  source = await memorySource((await readGraphTables({ paths: [folder] })).tables);
  rmSync(folder, { recursive: true });
});

const cancellation = new AbortController().signal;
const list = async (place: EditPlace, trail: string[] = [], search = '', counts = true) =>
  (await listChoices(source, { place, trail, search }, { cancellation, counts })).choices;
const partsOf = async (plan: Plan) => sayParts(plan, await source.schema(), (id) => id);

/** Follows choices by their labels. One that starts with `=` is typed. */
async function choose(place: EditPlace, ...labels: string[]) {
  const trail: string[] = [];
  for (const label of labels) {
    const choices = await list(place, trail, label.startsWith('=') ? label.slice(1) : '');
    const choice = label.startsWith('=') ? choices[0] : choices.find((other) => other.label === label);
    if (!choice) throw new Error(`No "${label}" among ${choices.map((other) => other.label).join(', ')}`);
    if (choice.plan || choice.term) return choice;
    trail.push(choice.key);
  }
  throw new Error('The last choice opens others.');
}

const start = async (...labels: string[]) => (await choose({ kind: 'start' }, ...labels)).plan!;
const add = async (plan: Plan, ...labels: string[]) => (await choose({ kind: 'add', plan }, ...labels)).plan!;
async function change(plan: Plan, words: string, ...labels: string[]) {
  const parts = await partsOf(plan);
  const part = parts.find(({ text }) => text.includes(words));
  if (!part) throw new Error(`No "${words}" in ${parts.map(({ text }) => text).join(' | ')}`);
  return (await choose({ kind: 'part', plan, part }, ...labels)).plan!;
}

async function rowsOf(plan: Plan) {
  const { rows } = await source.run(plan, { maxRows: 100, maxWork: 1e6, maxMs: 1e4, provenRows: 0 });
  return rows.map((row) => row.map(({ value }) => value).join(': '));
}

describe('editing a plan', () => {
  it('builds one from nothing, and counts what each choice would give', async () => {
    const products = await start('products');
    const keys = async (...labels: string[]) => {
      const trail = [];
      for (const label of labels)
        trail.push((await list({ kind: 'add', plan: products }, trail)).find((choice) => choice.label === label)!.key);
      return trail;
    };
    const makers = await list({ kind: 'add', plan: products }, await keys('Condition', 'supplier →'));
    expect(makers.slice(0, 2).map(({ label, count }) => [label, count])).toEqual([
      ['Alder Works', 3],
      ['Birch Mill', 2],
    ]);

    const dear = await add(products, 'Condition', 'price', 'more than', '=$20');
    expect((await rowsOf(dear)).sort()).toEqual(['Desk', 'Lamp', 'Shelf']);
    expect((await rowsOf(await change(dear, 'price', 'at most'))).sort()).toEqual(['Pencil', 'Ruler', 'Stool']);
    expect(await rowsOf(await change(dear, 'price', 'Remove'))).toHaveLength(6);
    expect(await rowsOf(await add(dear, 'Summary', 'total price'))).toEqual(['235']);
  });

  it('steps on from the winners of a ranking, and not from all', async () => {
    const ranked = await add(await start('products'), 'Order', 'price', 'largest first');
    const top = await add(ranked, 'Limit', 'the first 3');
    expect(await rowsOf(top)).toEqual(['Desk: 120', 'Shelf: 80', 'Lamp: 35']);
    expect((await rowsOf(await add(top, 'Step', 'supplier →'))).sort()).toEqual(['Alder Works', 'Birch Mill']);
  });

  it('groups, keeps some groups, and takes the grouping out again', async () => {
    const grouped = await add(await start('products'), 'Grouping', 'supplier →');
    expect(await rowsOf(grouped)).toEqual(['Alder Works: 3', 'Birch Mill: 2', 'Cedar Yard: 1']);
    expect(await rowsOf(await add(grouped, 'Condition', 'number of products', 'at least', '2'))).toHaveLength(2);
    expect(await rowsOf(await change(grouped, 'supplier', 'Remove'))).toEqual(['6']);
    const byStock = await add(await start('products'), 'Grouping', 'in stock');
    expect(await rowsOf(await change(byStock, 'for each', 'supplier →'))).toEqual(await rowsOf(grouped));
  });

  it('shows a linked thing that the plan already reaches, and does not reach it twice', async () => {
    const suppliers = await add(await start('products'), 'Step', 'supplier →');
    const products = await change(suppliers, 'products', 'Show these');
    const shown = await add(products, 'Column', 'supplier →');
    expect(shown.nodes).toHaveLength(2);
    expect(await rowsOf(shown)).toContain('Ruler: Cedar Yard');
  });

  it('steps to a linked thing that replaces the only column', async () => {
    const prices = await add(await start('products'), 'Summary', 'total price');
    const plain = { ...prices, columns: [{ kind: 'property', node: prices.nodes[0].name, relation: 'price' }] };
    const suppliers = await change(plain, 'prices', 'supplier →');
    expect((await partsOf(suppliers)).map(({ text }) => text)).toEqual(['the suppliers', 'of products']);
  });

  it('swaps a named entity, and keeps the rest when it is removed', async () => {
    const ofAlder = await add(await start('=Alder Works'), 'Step', '← supplier');
    const [{ id }] = await source.resolve('Alder Works');
    expect(await rowsOf(await change(ofAlder, id, 'Cedar Yard'))).toEqual(['Ruler']);
    expect(await rowsOf(await change(ofAlder, id, 'Remove'))).toHaveLength(6);
  });

  it('offers the other steps from a named thing, though the plan is written from its answer', async () => {
    const schema = await source.schema();
    const [[{ id }], typeOf] = [
      await source.resolve('Desk'),
      (name) => schema.types.find((type) => type.name === name)!.id,
    ];
    const relations = [schema.properties.find(({ name }) => name === 'supplier')!.relation];
    const linked = (from: string, direction: 'in' | 'out') => ({ from, relations, direction });
    const siblings: Plan = {
      kind: 'query',
      nodes: [
        { name: 'other', type: typeOf('products') },
        { name: 'maker', link: linked('other', 'out') },
        { name: 'desk', link: linked('maker', 'in'), among: { kind: 'entities', ids: [id] } },
      ],
      where: [],
      columns: [{ kind: 'node', node: 'other' }],
    };
    const stepsAt = async (place: [string, number], link?: [string, number]) =>
      (await list({ kind: 'part', plan: siblings, part: { place, link } }))
        .filter(({ section }) => section === 'Step')
        .map(({ label, current, plan }) => [label, current, plan]);
    expect(await stepsAt(['nodes', 0])).toEqual([['← supplier', true, siblings]]);
    expect(await stepsAt(['nodes', 2], ['nodes', 2])).toEqual([['supplier →', true, siblings]]);
  });

  it('makes a term of a word', async () => {
    const { term } = await choose({ kind: 'word', word: 'dear' }, 'A condition', 'products', 'price', 'at least', '80');
    expect(term).toMatchObject({
      kind: 'condition',
      word: 'dear',
      condition: { op: '>=', left: { node: 'it' }, right: { value: 80 } },
    });
  });

  it('refuses a place or a trail that the plan does not have', async () => {
    const plan = await start('products');
    await expect(list({ kind: 'part', plan, part: { place: ['where', 3] } })).rejects.toThrow('no part at where.3');
    await expect(list({ kind: 'add', plan }, ['constructor'])).rejects.toThrow('No choice with the key');
  });

  it('offers only valid plans that can be said and printed, wherever a random user goes', async () => {
    const random = seededRandom(14);
    const anyOf = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
    const schema = await source.schema();
    let checked = 0;
    for (let walk = 0; walk < 30; walk++) {
      let plan: Plan | undefined;
      for (let edit = 0; edit < 8; edit++) {
        const place: EditPlace = !plan
          ? { kind: 'start' }
          : random() < 0.6
            ? { kind: 'add', plan }
            : { kind: 'part', plan, part: anyOf(await partsOf(plan)) };
        for (const trail: string[] = []; trail.length < 6;) {
          const choices = await list(place, trail, '', false);
          for (const { plan: offered, label } of choices.filter((choice) => choice.plan)) {
            const check = () => {
              checkPlan(planSchema.parse(offered), schema);
              sayParts(offered, schema, (id) => id);
              printCypher(offered, schema, (id) => id);
            };
            try {
              check();
            } catch (cause) {
              throw new Error(`"${label}" at ${JSON.stringify(place)} gives ${JSON.stringify(offered)}`, { cause });
            }
            checked++;
          }
          const choice = anyOf(choices);
          plan = choice?.plan ?? plan;
          if (!choice || choice.plan) break;
          trail.push(choice.key);
        }
      }
    }
    expect(checked).toBeGreaterThan(1000);
  });
});

it('offers round bounds across the values, and years as they are', () => {
  const areas = Array.from({ length: 100 }, (_, at) => 1234 * (at + 1) ** 2);
  expect(roundBounds(areas, false)).toEqual([1e5, 5e5, 1e6, 2e6, 3e6, 5e6, 6e6, 8e6, 1e7]);
  expect(roundBounds([1999, 1975, 1999], true)).toEqual([1975, 1999]);
});
