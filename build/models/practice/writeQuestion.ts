import type { StepKey } from '../../../src-main/api/common.js';
import type { Dice } from './Dice.js';
import { Phrasebook } from './Phrasebook.js';
import { endsOf, isValue, type Way, type World } from './World.js';

export interface PracticeQuestion {
  question: string;
  topic: string[];
  answers: string[] | [count: number] | boolean;
  /** Left out where several chains are as good, or where the answers alone must pick the reading. */
  chain?: StepKey[];
  hops: number;
}

/** A walk from an entity, and the words for where it stands. */
interface Walked {
  topic: string;
  ways: Way[];
  type: string;
  nodes: string[];
  phrase: string;
}

class Writer {
  private readonly book: Phrasebook;

  constructor(
    private readonly world: World,
    private readonly dice: Dice,
    looseness: number,
  ) {
    this.book = new Phrasebook(world.domain, dice, looseness);
  }

  /** An entity's name as someone might type it. */
  private typed(name: string, type: string): string {
    const { dice } = this;
    const at = name.length - 2 - dice.below(3);
    if (name.split(' ').at(-1)!.length > 5 && dice.chance(0.06)) {
      return name.slice(0, at) + dice.pick(['', name[at]!.repeat(2), 'e']) + name.slice(at + 1);
    }
    const words = name.split(' ');
    if (type !== 'person' && dice.chance(0.12)) return name.toLowerCase();
    if (type === 'person' && dice.chance(0.2)) return `${dice.pick(['', '', '', 'doctor ', 'mr '])}${words[1]}`;
    if (words[1]?.toLowerCase() === type && dice.chance(0.3)) return words[0]!;
    return !isValue(type) && type !== 'person' && dice.chance(0.1)
      ? `the ${this.book.typeWord(type, false)} ${name}`
      : name;
  }

  private start(
    type = this.dice.pick([...this.world.entities.keys()]),
    topic = this.dice.pick(this.world.entities.get(type)!),
  ): Walked {
    return { topic, ways: [], type, nodes: [topic], phrase: this.typed(topic, type) };
  }

  private wayFrom(type: string, toValue: boolean | null): Way | undefined {
    return this.dice.pick(
      this.world.ways.filter(
        (way) => endsOf(way).from === type && (toValue === null || isValue(endsOf(way).to) === toValue),
      ),
    );
  }

  private step(from: Walked, way: Way | undefined, say: (way: Way, many: boolean) => string[]): Walked | null {
    if (!way) return null;
    const last = from.ways.at(-1);
    const turns = last?.spec === way.spec && last.back !== way.back;
    if (turns && from.ways.length > 1) return null;
    const nodes = this.world.follow(from.nodes, way).filter((node) => !turns || node !== from.topic);
    const phrase = this.dice.pick(say(way, (way.back || way.spec.most > 1) && this.dice.chance(0.8)));
    if (!phrase || nodes.length === 0) return null;
    return { topic: from.topic, ways: [...from.ways, way], type: endsOf(way).to, nodes, phrase };
  }

  private walk(hops: number): Walked | null {
    if (hops === 0) return this.start();
    if (hops === 2 && this.dice.chance(0.25)) return this.shared((type, predicate) => `the ${type} that ${predicate}`);
    const from = this.walk(hops - 1);
    return (
      from &&
      this.step(from, this.wayFrom(from.type, false), (way, many) => this.book.nounPhrases(way, from.phrase, many))
    );
  }

  private shared(say: (type: string, predicate: string) => string): Walked | null {
    const from = this.start();
    const out = this.step(from, this.wayFrom(from.type, false), (way) => this.book.sharing(way, from.phrase));
    const type = `${this.dice.pick(['other ', '', ''])}${this.book.typeWord(from.type, true)}`;
    return out && this.step(out, { ...out.ways[0]!, back: !out.ways[0]!.back }, () => [say(type, out.phrase)]);
  }

  private finish(walked: Walked | null, extra: Partial<PracticeQuestion> = {}): PracticeQuestion | null {
    if (!walked) return null;
    const chain = this.world.chainOf(walked.ways);
    return {
      question: walked.phrase,
      topic: [walked.topic],
      answers: walked.nodes,
      chain,
      hops: walked.ways.length,
      ...extra,
    };
  }

  plain(hops: number): PracticeQuestion | null {
    const from = this.walk(hops - 1);
    return this.finish(
      from &&
        this.step(from, this.wayFrom(from.type, null), (way, many) => this.book.questions(way, from.phrase, many)),
    );
  }

  sharing(): PracticeQuestion | null {
    return this.finish(
      this.shared((type, predicate) => `${type.includes('people') ? 'who' : `which ${type}`} ${predicate}`),
    );
  }

  count(): PracticeQuestion | null {
    const from = this.walk(this.dice.below(1.3));
    const say = (way: Way): string[] =>
      this.book
        .questions(way, from!.phrase, true)
        .filter((text) => /^wh(ich|at) \w+s /.test(text) && !/^what (is|was|does|has) /.test(text))
        .map((text) => text.replace(/^\w+/, 'how many'));
    const walked = from && this.step(from, this.wayFrom(from.type, false), say);
    return this.finish(walked, { answers: [walked?.nodes.length ?? 0] });
  }

  whether(): PracticeQuestion | null {
    const from = this.start();
    const walked = this.step(from, this.wayFrom(from.type, false), () => ['?']);
    if (!walked) return null;
    const other = this.dice.pick(this.dice.chance(0.5) ? walked.nodes : this.world.entities.get(walked.type)!);
    const verb = this.book.verb(walked.ways[0]!);
    const options = this.book
      .predicates(walked.ways[0]!, from.phrase)
      .filter((text) => /^(is|was) /.test(text))
      .map((text) => text.replace(' ', ` ${other} `));
    const [subject, object] = verb?.farIsSubject ? [other, from.phrase] : [from.phrase, other];
    if (verb && !verb.stative) options.push(`${verb.auxiliary} ${subject} ${verb.base}${verb.preposition} ${object}`);
    if (options.length === 0 || other === from.topic) return null;
    return this.finish(walked, {
      question: this.dice.pick(options),
      topic: [from.topic, other],
      answers: walked.nodes.includes(other),
    });
  }

  /** Two entities that both describe the answer, or what the answer belongs to. */
  meeting(): PracticeQuestion | null {
    const from = this.start();
    const first = this.step(from, this.wayFrom(from.type, false), (way) => this.book.predicates(way, from.phrase));
    const out = first && this.wayFrom(first.type, false);
    const topic = out && this.world.follow([this.dice.pick(first.nodes)], out)[0];
    if (!topic || topic === from.topic) return null;
    const other = this.start(endsOf(out).to, topic);
    const second = this.step(other, { ...out, back: !out.back }, (way) => this.book.predicates(way, other.phrase));
    if (!second) return null;
    const type = this.book.typeWord(first.type, false);
    const both = { ...first, nodes: first.nodes.filter((node) => second.nodes.includes(node)) };
    const extra = { topic: [from.topic, topic], chain: undefined };
    if (this.dice.chance(0.25)) {
      const phrase = `the ${type} that ${first.phrase} and ${second.phrase}`;
      return this.finish(
        this.step(both, this.wayFrom(both.type, null), (way, many) => this.book.questions(way, phrase, many)),
        extra,
      );
    }
    const options = [
      `which ${type} ${first.phrase} and ${second.phrase}`,
      `what ${type} that ${first.phrase} ${second.phrase}`,
      `which ${from.topic} ${type} ${second.phrase}`,
    ];
    return this.finish({ ...both, phrase: this.dice.pick(options) }, extra);
  }

  measuring(): PracticeQuestion | null {
    const { dice } = this;
    const among = this.walk(1);
    const way = among && among.nodes.length > 2 ? this.wayFrom(among.type, true) : undefined;
    if (!among || !way) return null;
    const valued = among.nodes.flatMap((node) =>
      this.world
        .follow([node], way)
        .map((text) => ({ node, value: parseFloat(text.replace('-', '.').replace('-', '')) })),
    );
    if (valued.length < 2) return null;
    const [greater, role, dated] = [dice.chance(0.5), this.book.role(way)!, way.spec.tail === 'date'];
    valued.sort((first, second) => (second.value - first.value) * (greater ? 1 : -1));
    const bound = Math.floor(valued[valued.length >> 1]!.value);
    const type = this.book.typeWord(among.type, false);
    const event = this.book.verb(way)?.base;
    if (dice.chance(0.3)) {
      const test = dated
        ? `were ${event} ${greater ? 'after' : 'before'}`
        : `have a ${role} ${dice.pick(greater ? ['over', 'of more than', 'above'] : ['under', 'of less than', 'below'])}`;
      const answers = valued
        .filter(({ value }) => (greater ? Math.floor(value) > bound : value < bound))
        .map(({ node }) => node);
      return answers.length === 0
        ? null
        : this.finish(among, { question: `which of ${among.phrase} ${test} ${bound}`, answers, chain: undefined });
    }
    const own = {
      length: ['shortest', 'longest'],
      weight: ['lightest', 'heaviest'],
      height: ['shortest', 'tallest'],
      size: ['smallest', 'largest'],
      age: ['youngest', 'oldest'],
      population: ['smallest', 'largest'],
    }[role]?.[Number(greater)];
    const word =
      own ??
      dice.pick(
        dated
          ? greater
            ? ['latest', 'last', 'newest', 'most recent']
            : ['first', 'earliest', 'oldest']
          : greater
            ? ['highest', 'largest', 'greatest']
            : ['lowest', 'smallest'],
      );
    const options =
      dated || own
        ? [`what is ${among.phrase.replace(/^(the |.*'s )?/, `$1${word} `)}`, `which of ${among.phrase} is the ${word}`]
        : [
            `which of ${among.phrase} has the ${word} ${role}`,
            `of ${among.phrase}, which ${type} has the ${word} ${role}`,
          ];
    if (dated) options.push(`which of ${among.phrase} was ${event} ${greater ? 'last' : 'first'}`);
    return this.finish(among, {
      question: dice.pick(options),
      answers: valued.filter(({ value }) => value === valued[0]!.value).map(({ node }) => node),
      chain: undefined,
    });
  }
}

export function writeQuestion(world: World, dice: Dice, looseness: number): PracticeQuestion {
  const writer = new Writer(world, dice, looseness);
  const kinds: [share: number, write: () => PracticeQuestion | null][] = [
    [9, () => writer.plain(1)],
    [5, () => writer.plain(2)],
    [3, () => writer.plain(3)],
    [0.5, () => writer.plain(4)],
    [1, () => writer.sharing()],
    [1, () => writer.count()],
    [1.5, () => writer.whether()],
    [2, () => writer.meeting()],
    [2, () => writer.measuring()],
  ];
  let roll = dice.random() * kinds.reduce((sum, [share]) => sum + share, 0);
  const [, write] = kinds.find(([share]) => (roll -= share) < 0)!;
  let written = write();
  while (!written) written = write();
  const afterthought = dice.chance(0.08)
    ? dice.pick([' now', ' currently', ' in 2019', ' exactly', ' again', ' these days'])
    : '';
  const question = written.question + afterthought;
  const typed = dice.pick([question.toLowerCase(), question, `${question[0]!.toUpperCase()}${question.slice(1)}?`]);
  return { ...written, question: typed };
}
