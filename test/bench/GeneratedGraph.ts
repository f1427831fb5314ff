/** Shares of all entities. The rest are people. */
const kindShares = { film: 0.25, book: 0.15, company: 0.08, city: 0.02 };
/** A few of each whatever the size, which makes them the hubs. */
const kindCounts = { country: 200, genre: 60, language: 80, occupation: 400, award: 1000 };

export type Kind = 'person' | keyof typeof kindShares | keyof typeof kindCounts;

/** A relation, the kind that it leads to, and how many such facts an entity has on average. */
const schema: Partial<Record<Kind, [relation: string, to: Kind, mean: number][]>> = {
  person: [
    ['place_of_birth', 'city', 1],
    ['occupation', 'occupation', 0.5],
    ['employer', 'company', 0.3],
    ['spouse', 'person', 0.15],
    ['influenced_by', 'person', 0.15],
    ['award_received', 'award', 0.05],
  ],
  film: [
    ['directed_by', 'person', 1],
    ['cast_member', 'person', 1.7],
    ['genre', 'genre', 0.8],
    ['production_company', 'company', 0.4],
    ['based_on', 'book', 0.1],
  ],
  book: [
    ['author', 'person', 1],
    ['publisher', 'company', 0.7],
    ['genre', 'genre', 0.6],
    ['language', 'language', 0.6],
  ],
  company: [
    ['headquarters', 'city', 1],
    ['founded_by', 'person', 1],
    ['parent_company', 'company', 0.3],
  ],
  city: [
    ['country', 'country', 1],
    ['mayor', 'person', 0.6],
    ['twin_city', 'city', 0.8],
  ],
  country: [
    ['capital', 'city', 1],
    ['official_language', 'language', 1],
  ],
};

const triplesPerEntity = 2.74;
/** The rank of a fact's target is a uniform number to this power, which gives degrees a power-law tail. */
const skew = 3;

const syllables = [...'bdfghklmnprstvzj'].flatMap((consonant) => [...'aeou'].map((vowel) => consonant + vowel));
const titleStarts = ['The', 'Return of', 'Last', 'A Night in', 'The Road to', 'Little', 'Beyond', 'Song of'];
const companyEnds = ['Group', 'Press', 'Studios', 'Works'];

function mix(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

function word(bits: number, length: number): string {
  let text = '';
  for (let place = 0; place < length; place++) text += syllables[(bits >>> (6 * place)) & 63];
  return text[0]!.toUpperCase() + text.slice(1);
}

/** A graph of films, books, people and places with hubs. Every name and fact is a function of an entity's number. */
export class GeneratedGraph {
  readonly entityCount: number;
  readonly ranges = {} as Record<Kind, { start: number; count: number }>;
  private readonly kinds: Kind[];

  /** The graph has this many triples, to within a percent. */
  constructor(readonly size: number) {
    this.entityCount = Math.round(size / triplesPerEntity);
    const shares = Object.entries(kindShares).map(([kind, share]) => [kind, Math.round(share * this.entityCount)]);
    let start = 0;
    for (const [kind, count] of [...Object.entries(kindCounts), ...shares] as [Kind, number][]) {
      this.ranges[kind] = { start, count };
      start += count;
    }
    this.ranges.person = { start, count: this.entityCount - start };
    this.kinds = (Object.keys(this.ranges) as Kind[]).reverse();
  }

  kindOf(entity: number): Kind {
    return this.kinds.find((kind) => entity >= this.ranges[kind].start)!;
  }

  /** Unique: 4,096 first words and 262,144 second ones, paired by a permutation. */
  name(entity: number): string {
    const once = Math.imul(entity + 1, 0x2545f491) & 0x3fffffff;
    const bits = Math.imul(once ^ (once >>> 15), 0x1b873593) & 0x3fffffff;
    const name = `${word(bits >>> 18, 2)}n ${word(bits, 3)}`;
    const kind = this.kindOf(entity);
    if (kind === 'film' || kind === 'book') return `${titleStarts[mix(entity) % titleStarts.length]} ${name}`;
    return kind === 'company' ? `${name} ${companyEnds[mix(entity) % companyEnds.length]}` : name;
  }

  /** The entity of a kind that is the `rank`th most often a target. They lie scattered, as in a real dump. */
  atRank(kind: Kind, rank: number): number {
    const { start, count } = this.ranges[kind];
    return start + ((rank * 15_485_863) % count);
  }

  facts(entity: number): [relation: string, target: number][] {
    const facts: [string, number][] = [];
    let state = mix(entity + 1);
    const random = (): number => (state = mix(state + 0x9e3779b9)) / 2 ** 32;
    for (const [relation, kind, mean] of schema[this.kindOf(entity)] ?? []) {
      for (let left = Math.floor(mean + random()); left > 0; left--) {
        facts.push([relation, this.atRank(kind, Math.floor(this.ranges[kind].count * random() ** skew))]);
      }
    }
    return facts;
  }

  /** Every entity once, with the kinds mixed. */
  *entities(): Generator<number> {
    for (let place = 0; place < this.entityCount; place++) yield (place * 49_979_687) % this.entityCount;
  }
}
