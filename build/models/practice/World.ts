import type { StepKey } from '../../../src-main/api/common.js';
import { clutter } from './clutter.js';
import { type Dice, listOf } from './Dice.js';
import type { Domain, RelationSpec } from './domains.js';

/** A relation of the schema, walked towards its tail or back. */
export interface Way {
  spec: RelationSpec;
  back: boolean;
}

const syllables = 'ba ven tor li mar zu kel do ri sha no vik pe lun gar thi os em wa dra fen ul cor bi'.split(' ');
const titleWords =
  'long quiet red open first last blue early river road light night house winter signal garden bridge stone story time work life point'.split(
    ' ',
  );

export function isValue(type: string): boolean {
  return type === 'date' || type === 'number';
}

export function endsOf({ spec, back }: Way): { from: string; to: string } {
  return back ? { from: spec.tail, to: spec.head } : { from: spec.head, to: spec.tail };
}

function capitalise(word: string): string {
  return word[0]!.toUpperCase() + word.slice(1);
}

/** One random graph of a domain, with meaningless names and its own way of naming the relations. */
export class World {
  readonly triples: [string, string, string][] = [];
  readonly entities = new Map<string, string[]>();
  readonly ways: Way[];
  private readonly facts = new Map<RelationSpec, [head: string, tail: string][]>();
  private readonly steps = new Map<RelationSpec, StepKey[]>();
  /** Relation ids name their domain and their head's type, as `shop.product.price` does. */
  private readonly dotted: boolean;
  private readonly taken = new Set<string>();

  constructor(
    readonly domain: Domain,
    private readonly dice: Dice,
    private readonly cluttered: boolean,
  ) {
    this.dotted = cluttered && dice.chance(0.6);
    const typed = !this.dotted && dice.chance(0.5);
    for (const [type, [count]] of Object.entries(domain.types)) {
      const names = Array.from({ length: count }, () => this.freshName(type));
      this.entities.set(type, names);
      if (typed) this.triples.push(...names.map((name): [string, string, string] => [name, 'type', capitalise(type)]));
    }
    for (const spec of domain.relations) this.populate(spec);
    if (cluttered) for (const spec of clutter(domain, dice)) this.populate(spec, 0.4);
    this.ways = domain.relations.flatMap((spec) => [false, true].map((back) => ({ spec, back })));
  }

  follow(from: string[], { spec, back }: Way): string[] {
    const reached = this.facts.get(spec)!.filter((fact) => from.includes(fact[back ? 1 : 0]));
    return [...new Set(reached.map((fact) => fact[back ? 0 : 1]))];
  }

  chainOf(ways: Way[]): StepKey[] {
    return ways.flatMap(({ spec, back }) => {
      const steps = this.steps.get(spec)!;
      return back ? steps.map(({ relation, inverse }) => ({ relation, inverse: !inverse })).reverse() : steps;
    });
  }

  private freshName(type: string): string {
    const { dice } = this;
    const word = (): string =>
      capitalise(Array.from({ length: 2 + dice.below(2) }, () => dice.pick(syllables)).join(''));
    const title = (): string =>
      [
        dice.pick(['The', 'A', '', '']),
        ...Array.from({ length: 1 + dice.below(3) }, () => capitalise(dice.pick(titleWords))),
      ]
        .join(' ')
        .trim();
    const titled = ['paper', 'painting', 'product', 'ship'].includes(type) && dice.chance(0.6);
    const suffixed = dice.chance(0.25) ? `${word()} ${capitalise(type)}` : word();
    const name = titled
      ? title()
      : type === 'person'
        ? `${capitalise(dice.pick(syllables))}${dice.pick(['ra', 'lo'])} ${word()}`
        : suffixed;
    if (this.taken.has(name)) return this.freshName(type);
    this.taken.add(name);
    return name;
  }

  private populate(spec: RelationSpec, density = 0.85): void {
    const { dice } = this;
    const written = dice.pick(listOf(spec.names));
    const [name, inverse] = [written.replace('~', ''), written.startsWith('~')];
    const idOf = (type: string, local: string): string =>
      this.dotted ? `${this.domain.name}.${type}.${local}` : local;
    const relation = idOf(inverse ? spec.tail : spec.head, name);
    const reified = !inverse && !isValue(spec.tail) && dice.chance(spec.most > 1 ? 0.35 : 0.15);
    const onward = idOf(`${name}_record`, dice.pick([spec.tail, ...listOf(spec.nouns)]).replaceAll(' ', '_'));
    const steps = [relation, ...(reified ? [onward] : [])].map((id) => ({ relation: id, inverse }));
    // Some graphs state a fact from both ends.
    const opposites = listOf(spec.names).filter((other) => other.startsWith('~') !== inverse);
    const mirror =
      this.cluttered && !reified && opposites.length > 0 && dice.chance(0.6)
        ? idOf(inverse ? spec.head : spec.tail, dice.pick(opposites).replace('~', ''))
        : null;
    const exactDates = !/year|_in$/.test(relation) && dice.chance(0.6);
    const tailOf = (): string => {
      if (spec.tail === 'number') return String(2 + dice.below(900));
      if (spec.tail === 'date')
        return `${1900 + dice.below(120)}${exactDates ? `-0${1 + dice.below(9)}-1${dice.below(9)}` : ''}`;
      const tails = this.entities.get(spec.tail)!;
      return tails[Math.floor(dice.random() ** 1.6 * tails.length)]!;
    };
    const facts = this.entities
      .get(spec.head)!
      .filter(() => dice.chance(density))
      .flatMap((head) =>
        [...new Set(Array.from({ length: 1 + dice.below(spec.most) }, tailOf))].map((tail): [string, string] => [
          head,
          tail,
        ]),
      )
      .filter(([head, tail]) => head !== tail);
    for (const [head, tail] of facts) {
      const between = `m.0${this.triples.length}x`;
      if (reified) this.triples.push([head, relation, between], [between, onward, tail]);
      else this.triples.push(inverse ? [tail, relation, head] : [head, relation, tail]);
      if (mirror) this.triples.push(inverse ? [head, mirror, tail] : [tail, mirror, head]);
    }
    this.facts.set(spec, facts);
    this.steps.set(spec, steps);
  }
}
