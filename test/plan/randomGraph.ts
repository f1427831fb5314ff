import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';

export const ex = 'http://example.org/';
const xsd = 'http://www.w3.org/2001/XMLSchema#';
const rdfs = 'http://www.w3.org/2000/01/rdf-schema#';

/** Text that would end a string, a name or a query in Cypher or SPARQL if it were not quoted. */
export const hostileTexts = [
  'O\'Neil "Jr"',
  'back\\slash \\u0027',
  '`}) DELETE n //',
  '"} DROP ALL #',
  '$t0 ?v0',
  'Élan\nvital',
];

/**
 * A small graph as N-Triples, with each kind of value, gaps, lists, subtypes, a cycle and edges with properties.
 * Without `typed`, its types must be inferred.
 */
export function randomTriples(seed: number, typed = true): string {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const lines = new Set<string>();
  const term = (name) => (name.startsWith('"') ? name : `<${name.includes(':') ? name : ex + name}>`);
  const add = (...triple) => lines.add(`${triple.map(term).join(' ')} .\n`);
  const literal = (value, type?) => JSON.stringify(String(value)) + (type ? `^^<${xsd}${type}>` : '');
  const maybe = (chance, ...triple) => random() < chance && add(...triple);
  const things = (stem, count, types, names = []) =>
    Array.from({ length: count }, (_, index) => {
      add(
        stem + index,
        `${rdfs}label`,
        `${literal(names[index] ?? `${pick(['Ash', 'birch', 'Cedar'])} ${stem} ${index}`)}@en`,
      );
      if (typed) add(stem + index, 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type', pick(types));
      return stem + index;
    });

  const people = things('person', 14, ['Person', 'Pilot'], hostileTexts);
  const towns = things('town', 7, ['Town']);
  const firms = things('firm', 4, ['Firm']);
  if (typed) add('Pilot', `${rdfs}subClassOf`, 'Person');
  for (const person of people) {
    maybe(0.85, person, 'age', literal(20 + below(8) * 5, 'integer'));
    maybe(0.8, person, 'born', literal(`${1970 + below(4)}-0${1 + below(3)}-1${below(3)}`, 'date'));
    maybe(0.7, person, 'retired', literal(random() < 0.5, 'boolean'));
    maybe(0.9, person, 'lives-in', pick(towns));
    for (let more = below(3); more > 0; more--) {
      add(person, 'skill', literal(pick(['Chess', 'chess', 'rowing', ...hostileTexts])));
      maybe(0.7, person, 'score', literal(below(6) - 2, 'integer'));
      maybe(0.6, person, 'knows', pick(people.filter((other) => other !== person)));
    }
    for (let job = below(3); job > 0; job--) {
      const [edge, firm] = [`urn:frag:edge:${person}j${job}`, pick(firms)];
      add(person, 'worksAt', firm);
      add(edge, `urn:frag:from:${ex}worksAt`, person);
      add(edge, `urn:frag:to:${ex}worksAt`, firm);
      add(edge, 'pay', literal(1 + below(4) + 0.25, 'decimal'));
    }
  }
  for (const [index, town] of towns.entries()) {
    add(town, 'area', literal(below(40) + 0.5, 'decimal'));
    maybe(0.8, town, 'motto', literal(pick(['Ever on', 'ever green', 'On we go', ...hostileTexts])));
    if (index > 0) maybe(0.8, town, 'partOf', towns[below(index)]);
  }
  for (const firm of firms) {
    maybe(0.8, firm, 'seat', pick(towns));
    add(firm, 'opens', literal(`0${7 + below(3)}:30:00`, 'time'));
  }
  return [...lines].join('');
}

export async function randomGraph(folder: string, seed: number, typed = true) {
  const file = join(folder, `random-${seed}.nt`);
  writeFileSync(file, randomTriples(seed, typed));
  return { file, tables: (await readGraphTables({ paths: [file] })).tables };
}
