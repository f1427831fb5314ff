import { createRequire } from 'node:module';
import type { Country } from 'world-countries';

export interface Thing {
  /** Unique among things of its type. */
  key: string;
  type: string;
  name: string;
  aliases: string[];
}

export interface Fact {
  head: Thing;
  relation: RelationName;
  tail: Thing | string | number;
}

/** Each relation, with other words that people use for it. */
export const relationAliases = {
  capital: ['capital city'],
  borders: ['neighbour', 'neighbor', 'shares border with'],
  'official language': ['language', 'speaks', 'language spoken'],
  currency: ['money', 'uses currency'],
  continent: ['region'],
  subregion: [],
  'part of': [],
  area: ['size', 'area in square kilometres'],
  'calling code': ['dialling code', 'phone prefix'],
  'internet domain': ['top-level domain'],
  demonym: ['nationality'],
  'ISO code': ['country code'],
  'currency code': [],
  latitude: [],
  longitude: [],
} satisfies Record<string, string[]>;
export type RelationName = keyof typeof relationAliases;

const countries = createRequire(import.meta.url)('world-countries') as Country[];

export function countryFacts(): { things: Thing[]; facts: Fact[] } {
  const things = new Map<string, Thing>();
  const facts = new Map<string, Fact>();

  /** Where the data has several names for one code, the one met most often is the name. */
  const nameCounts = new Map<string, number>();
  function thing(type: string, key: string, name: string, aliases: string[] = []): Thing {
    const found = things.get(`${type} ${key}`) ?? { key, type, name, aliases: [] };
    things.set(`${type} ${key}`, found);
    const count = (nameCounts.get(`${key} ${name}`) ?? 0) + 1;
    nameCounts.set(`${key} ${name}`, count);
    const names = new Set([found.name, name, ...found.aliases, ...aliases]);
    if (count > nameCounts.get(`${key} ${found.name}`)!) found.name = name;
    found.aliases = [...names].filter((alias) => alias !== found.name);
    return found;
  }
  function add(head: Thing, relation: RelationName, tail: Fact['tail']): void {
    if (tail !== '')
      facts.set(JSON.stringify([head.type, head.key, relation, typeof tail === 'object' ? tail.key : tail]), {
        head,
        relation,
        tail,
      });
  }
  const byCode = new Map(countries.map((country) => [country.cca3, country]));
  const countryThing = ({ cca3, independent, name, altSpellings }: Country): Thing =>
    thing(independent ? 'country' : 'territory', cca3, name.common, [name.official, ...altSpellings]);

  for (const country of countries) {
    const self = countryThing(country);
    for (const city of country.capital) add(self, 'capital', thing('city', `${country.cca3}-${city}`, city));
    // A border counts only if both sides list it.
    for (const other of country.borders.map((code) => byCode.get(code)!)) {
      if (other.borders.includes(country.cca3)) add(self, 'borders', countryThing(other));
    }
    for (const [code, name] of Object.entries(country.languages))
      add(self, 'official language', languageThing(code, name));
    for (const [code, { name }] of Object.entries(country.currencies)) {
      const currency = thing('currency', code, name);
      add(self, 'currency', currency);
      add(currency, 'currency code', code);
    }
    const continent = thing('continent', country.region, country.region);
    add(self, 'continent', continent);
    if (country.subregion !== '') {
      const subregion = thing('subregion', country.subregion, country.subregion);
      add(self, 'subregion', subregion);
      add(subregion, 'part of', continent);
    }
    if (country.area > 0) add(self, 'area', country.area);
    // Countries that share a calling code list their area codes as suffixes.
    const { root, suffixes } = country.idd;
    if (suffixes.length === 1 || /^\+[17]$/.test(root))
      add(self, 'calling code', root + (suffixes.length === 1 ? suffixes[0] : ''));
    add(self, 'internet domain', country.tld[0] ?? '');
    add(self, 'demonym', country.demonyms['eng']?.m ?? '');
    add(self, 'ISO code', country.cca3);
    add(self, 'latitude', country.latlng[0]);
    add(self, 'longitude', country.latlng[1]);
  }

  /** The data gives Austria a dialect, and Romanian its former name in Moldova. */
  function languageThing(code: string, name: string): Thing {
    if (code === 'bar') return thing('language', 'deu', 'German');
    return thing('language', code, code === 'ron' ? 'Romanian' : name);
  }
  return { things: [...things.values()], facts: [...facts.values()] };
}
