import { expect, test } from 'vitest';
import { memorySource } from '../../src-main/store/memorySource.js';
import { tablesOf } from '../support/tablesOf.js';

const tables = tablesOf([
  ['Alien', 'director', 'Ridley Scott'],
  ['Legend', 'director', 'Ridley Scott'],
  ['Gladiator', 'director', 'Ridley Scott'],
  ['Ridley Scott', 'born', '"1937"'],
]);
tables.files.push({ ...tables.files[0], name: 'more.tsv' });
tables.triples.files[1] = 1;
const { explorer } = memorySource(tables);
const directed = { relation: 'director', inverse: true };

test('facts come by step, with totals and the file of each', () => {
  expect(explorer.facts('ridley scott', 2)).toMatchObject({
    entity: { id: 'Ridley Scott', degree: 4 },
    facts: [
      {
        step: directed,
        total: 3,
        neighbours: [
          { id: 'Alien', file: 'test.tsv' },
          { id: 'Legend', file: 'more.tsv' },
        ],
      },
      { step: { relation: 'born', inverse: false }, total: 1, neighbours: [{ name: '1937', kind: 'literal' }] },
    ],
  });
  expect(explorer.facts('Legend', 1).facts[0].neighbours).toMatchObject([{ degree: 4, file: 'more.tsv' }]);
});

test('neighbours are paged', () => {
  expect(explorer.neighbours('Ridley Scott', directed, 2, 5)).toMatchObject({
    total: 3,
    neighbours: [{ id: 'Gladiator' }],
  });
  expect(explorer.neighbours('Ridley Scott', directed, 9, 5)).toMatchObject({ total: 3, neighbours: [] });
  expect(explorer.neighbours('Alien', directed, 0, 5)).toMatchObject({ total: 0, neighbours: [] });
});

test('an unknown entity or relation is named', () => {
  expect(() => explorer.facts('Nobody', 1)).toThrow('no entity "Nobody"');
  expect(() => explorer.neighbours('Alien', { relation: 'x', inverse: false }, 0, 1)).toThrow('no relation "x"');
});
