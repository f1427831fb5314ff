import { type Dice, listOf } from './Dice.js';
import type { Domain, RelationSpec } from './domains.js';
import { endsOf, isValue, type Way } from './World.js';

interface Verb {
  base: string;
  finite: string;
  participle: string;
  /** With its leading space, or empty. */
  preposition: string;
  /** Whether the end that a way leads to is the verb's subject. */
  farIsSubject: boolean;
  /** Used only after "is", as "located in" is. */
  stative: boolean;
  auxiliary: string;
  be: string;
}

const placeTypes = ['city', 'port', 'country', 'region', 'museum', 'university', 'server'];

export function plural(word: string): string {
  if (word === 'person') return 'people';
  if (word.endsWith('rs') || word.includes(' of ')) return word;
  return /(s|sh|ch|o)$/.test(word) ? `${word}es` : `${word.replace(/([^aeiou])y$/, '$1ie')}s`;
}

/** Says a step of a chain in the ways that English allows: as a noun phrase, a clause or a question. */
export class Phrasebook {
  constructor(
    private readonly domain: Domain,
    private readonly dice: Dice,
    /** The share of steps that are said loosely. */
    private readonly looseness: number,
  ) {}

  typeWord(type: string, many: boolean): string {
    const word = isValue(type)
      ? { date: 'year', number: 'number' }[type]!
      : this.dice.pick(listOf(this.domain.types[type]![1]));
    return many ? plural(word) : word;
  }

  /** What the far end is to the near one. */
  role({ spec, back }: Way): string | undefined {
    return this.dice.pick(listOf(back ? spec.backNouns : this.wordsFor(spec, 'nouns')));
  }

  verb({ spec, back }: Way): Verb | undefined {
    const written = this.dice.pick(listOf(this.wordsFor(spec, 'verbs')));
    if (!written) return undefined;
    const [forms, preposition] = written.slice(1).split(' ') as [string, string?];
    const [base, irregular, irregularParticiple] = forms.split('/') as [string, string?, string?];
    const stative = written[0] === '=';
    const past = stative
      ? base
      : (irregular ??
        `${base
          .replace(/e$/, '')
          .replace(/([^aeiou])y$/, '$1i')
          .replace(/trol$/, 'troll')}ed`);
    const inPast = this.dice.chance(0.5);
    return {
      base,
      finite: inPast ? past : plural(base),
      participle: irregularParticiple ?? past,
      preposition: preposition ? ` ${preposition}` : '',
      farIsSubject: (written[0] === '<') !== back,
      stative,
      auxiliary: inPast ? 'did' : 'does',
      be: inPast ? 'was' : 'is',
    };
  }

  /** What is true of the far end: "treats X", "is owned by X", "has X as its founder". */
  predicates(way: Way, near: string): string[] {
    const verb = this.verb(way);
    const role = this.role(way);
    const nearRole = this.role({ ...way, back: !way.back });
    const options: string[] = [];
    if (verb?.farIsSubject)
      options.push(`${verb.stative ? `${verb.be} ${verb.base}` : verb.finite}${verb.preposition} ${near}`);
    else if (verb && !verb.preposition) options.push(`${verb.be} ${verb.participle} by ${near}`);
    if (role) options.push(`is ${this.dice.pick(['a', 'the'])} ${role} of ${near}`);
    if (nearRole && options.length < 2)
      options.push(this.dice.pick([`has the ${nearRole} ${near}`, `has ${near} as ${nearRole}`]));
    return options;
  }

  nounPhrases(way: Way, near: string, many: boolean): string[] {
    const type = this.typeWord(endsOf(way).to, many);
    const verb = this.verb(way);
    const role = this.role(way);
    const nearRole = this.role({ ...way, back: !way.back });
    const options = this.predicates(way, near)
      .slice(0, 1)
      .filter((text) => !/^is (a|the) /.test(text))
      .map((text) => `the ${type} ${this.dice.pick(['that', 'that', 'which'])} ${text}`);
    if (role) options.push(...this.owned(many ? plural(role) : role, near), ...this.owned(role, near));
    if (nearRole)
      options.push(this.dice.pick([`the ${type} whose ${nearRole} is ${near}`, `${type} with ${nearRole} ${near}`]));
    if (verb && !verb.farIsSubject && !verb.stative) {
      options.push(`the ${type} ${this.dice.pick(['that ', ''])}${near} ${verb.finite}${verb.preposition}`);
      if (!verb.preposition) options.push(`the ${type} ${verb.participle} by ${near}`);
    }
    if (verb?.stative)
      options.push(
        verb.farIsSubject
          ? `the ${type} ${verb.base}${verb.preposition} ${near}`
          : `the ${type} where ${near} ${verb.be} ${verb.base}`,
      );
    if (this.dice.chance(0.1) && endsOf(way).from !== endsOf(way).to && this.isOnlyWay(way))
      return this.owned(type, near);
    return options;
  }

  /** Questions whose answer is the far end. */
  questions(way: Way, near: string, many: boolean): string[] {
    const { dice } = this;
    const { to } = endsOf(way);
    const bare = to === 'person' ? 'who' : 'what';
    const wh = (): string =>
      dice.chance(to === 'person' ? 0.8 : 0.25) ? bare : `${dice.pick(['which', 'what'])} ${this.typeWord(to, many)}`;
    const verb = this.verb(way);
    const role = this.role(way);
    const opening = dice.pick([
      `${bare} ${many ? 'are' : 'is'} `,
      `${bare} ${many ? 'are' : 'is'} `,
      `${bare} was `,
      'list ',
      'name ',
      '',
      'tell me ',
      'what is the name of ',
      'show me ',
    ]);
    const options = this.nounPhrases(way, near, many)
      .slice(0, role ? 4 : 1)
      .map((phrase) => opening + phrase);
    if (to === 'number')
      return [...options, `how many ${role?.replace(/^number of | count$/, '')} does ${near} have`].filter(
        (text) => !text.startsWith('how') || /number|count/.test(role!),
      );
    for (const predicate of this.predicates(way, near).slice(0, 1))
      options.push(`${wh()} ${predicate}`, `${wh()} ${predicate}`);
    if (role) options.push(dice.pick(this.chatty(role, near)));
    if (role)
      options.push(
        dice.pick([
          `what ${role} does ${near} have`,
          `${near} has which ${role}`,
          `${near} ${role}`,
          `what ${role} is ${near}`,
        ]),
      );
    if (/located_in|part_of/.test(way.spec.names) && !way.back) options.push(`where is ${near}`, `where is ${near}`);
    if (!verb) return options;

    const adverb = to === 'date' ? 'when' : placeTypes.includes(to) && verb.preposition ? 'where' : null;
    if (verb.farIsSubject) {
      if (!verb.preposition)
        options.push(
          dice.pick([
            `${near} ${verb.be} ${verb.participle} by ${wh()}`,
            `${wh()} ${verb.be} ${near} ${verb.participle} by`,
          ]),
        );
      return options;
    }
    const inverted = `${verb.stative ? verb.be : verb.auxiliary} ${near} ${verb.base}`;
    options.push(`${wh()} ${inverted}${verb.preposition}`, `${verb.preposition} ${wh()} ${inverted}`.trim());
    options.push(`${near} ${verb.stative ? `${verb.be} ${verb.base}` : verb.finite}${verb.preposition} ${wh()}`);
    if (adverb) options.push(...new Array<string>(4).fill(`${adverb} ${inverted}`));
    return options;
  }

  /** Predicates for going out along a way and back again. */
  sharing(way: Way, near: string): string[] {
    const role = this.role(way);
    const verb = this.verb(way);
    const type = this.typeWord(endsOf(way).to, false);
    const options = role
      ? [`have the same ${role} as ${near}`, `share a ${role} with ${near}`, `have a ${role} in common with ${near}`]
      : [];
    if (verb && !verb.farIsSubject) {
      const does = `${verb.stative ? 'are ' : ''}${verb.base}${verb.preposition}`;
      options.push(`${does} the same ${type} as ${near}`);
      if (!verb.preposition)
        options.push(`${verb.finite} ${plural(type)} ${this.dice.pick(['together with', 'with'])} ${near}`);
    }
    return options;
  }

  private wordsFor(spec: RelationSpec, kind: 'nouns' | 'verbs'): string | undefined {
    return (this.looseness > 0 && this.dice.chance(this.looseness) && spec.loosely[kind]) || spec[kind];
  }

  /** People pad a question with words that no relation accounts for. */
  private chatty(role: string, near: string): string[] {
    const { dice } = this;
    const adjective = dice.pick([
      'main',
      'current',
      'official',
      'usual',
      'exact',
      'real',
      'known',
      'present',
      'actual',
      'major',
      'original',
    ]);
    const verb = dice.pick(['use', 'have', 'get', 'list', 'take', 'keep']);
    return [
      `what is the ${adjective} ${role} ${dice.pick(['of', 'for', 'in'])} ${near}`,
      `what are the ${dice.pick(['different', 'various', 'two', 'names of the'])} ${plural(role)} of ${near}`,
      `what ${dice.pick(['kind of ', 'sort of ', 'type of ', '', ''])}${role} does ${near} ${verb}`,
      `what is the ${role} of ${near} ${dice.pick(['called', 'known as', 'these days', 'today'])}`,
      `what ${role} is ${dice.pick(['used', 'found', 'recorded', 'given'])} ${dice.pick(['in', 'for'])} ${near}`,
      `${dice.pick(['do you know', 'i want to know', 'please find', 'can you give me'])} the ${role} of ${near}`,
    ];
  }

  private owned(noun: string, near: string): string[] {
    // A possessive on a long phrase would attach to its last word.
    return [
      `the ${noun} of ${near}`,
      ...(/^the .* | (that|which|with|whose) /.test(near) ? [] : [`${near}'s ${noun}`]),
    ];
  }

  private isOnlyWay({ spec }: Way): boolean {
    const ends = (one: Way['spec']): string => [one.head, one.tail].sort().join();
    return !isValue(spec.tail) && this.domain.relations.every((other) => other === spec || ends(other) !== ends(spec));
  }
}
