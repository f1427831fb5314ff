import type { Among } from '../../api/plan.js';
import type { Graph } from '../../graph/Graph.js';
import { typesOf } from '../../schema/typesOf.js';
import { isPluralForm, stemOf } from '../../text/english.js';
import type { Token } from '../../text/tokenize.js';
import { valueOf } from '../../text/values/valueOf.js';
import type { Kind } from '../lexicon/Hop.js';
import type { Lexicon } from '../lexicon/Lexicon.js';
import { overlaps, type Span } from '../words/Span.js';
import type { Topic } from './Topic.js';

/** Something particular that a question speaks of: an entity with its namesakes, a value, or an earlier answer. */
export interface Thing extends Span {
  chance: number;
  pinned: boolean;
  /** Empty for an earlier answer. */
  topics: Topic[];
  /** Its nodes, or a sample of them. */
  nodes: number[];
  kinds: Kind[];
  is: { kind: 'value'; value: string | number | boolean } | Among;
  /** It is a value that only identifies an entity, which is a thing too. */
  identifies?: boolean;
  /** How it comes from the question before, if it does. */
  carried?: 'answer' | 'subject' | 'topic';
  /** The properties of it that that question showed. */
  shown?: string[];
}

/** Past this many, the name index may have left some out. */
const mostNamesakes = 20;

export function kindsOfNodes(nodes: readonly number[], graph: Graph, lexicon: Lexicon): Kind[] {
  return lexicon.kindsOf([...new Set(nodes.flatMap((node) => typesOf(graph, lexicon.schema, node)))]);
}

function constantOf({ entity }: Topic): string | number | boolean {
  const value = valueOf(entity.id);
  return value.type === 'number' ? value.number : value.type === 'boolean' ? value.truth : entity.name;
}

/** That a word is a name is no less sure for there being a river and a state of that name. */
function shareAmongNamesakes(things: Thing[]): void {
  const totals = things.map((thing) => {
    const chances = things
      .filter(({ from, to, is }) => from === thing.from && to === thing.to && is.kind === thing.is.kind)
      .map(({ chance }) => chance);
    const best = Math.max(...chances);
    return (
      (Math.max(
        best,
        Math.min(
          0.95,
          chances.reduce((sum, chance) => sum + chance),
        ),
      ) *
        thing.chance) /
      best
    );
  });
  for (const [at, thing] of things.entries()) thing.chance = totals[at]!;
}

/** Of entities that differ only in case, such as a genre and a tag, the one with far more facts is mostly meant. */
function favourBetterKnown(things: Thing[]): void {
  const degreeOf = ({ topics }: Thing): number => Math.max(...topics.map(({ entity }) => entity.degree));
  const nameOf = ({ topics }: Thing): string => topics[0]!.entity.name;
  const entities = things.filter(({ is, pinned }) => is.kind === 'entities' && !pinned);
  for (const thing of entities) {
    const better = entities.find(
      (other) =>
        other.from === thing.from &&
        nameOf(other) !== nameOf(thing) &&
        nameOf(other).toLowerCase() === nameOf(thing).toLowerCase() &&
        degreeOf(other) > degreeOf(thing) * 2,
    );
    if (better && better.chance < thing.chance) [better.chance, thing.chance] = [thing.chance, better.chance];
    if (better) thing.chance /= 2;
  }
}

/** "The Ohio river", "the state of Ohio": a type beside a name says which of its bearers is meant. */
export function heedTypeWords(things: Thing[], tokens: Token[]): Thing[] {
  const isTyped = ({ from, to, kinds }: Thing): boolean => {
    const beside = [tokens[to], tokens[from - (tokens[from - 1]?.text === 'of' ? 2 : 1)]].flatMap((token) =>
      token && !isPluralForm(token.text) ? stemOf(token.text) : [],
    );
    return kinds.some(
      ({ name, exact }) => exact && name.wordings.some((wording) => beside.includes(wording.at(-1)!.meaning.stem)),
    );
  };
  for (const thing of things.filter(({ from, to }) => from < to).filter(isTyped)) {
    const rivals = things.filter(
      (other) =>
        overlaps(other, thing) &&
        !isTyped(other) &&
        !other.pinned &&
        other.to - other.from <= thing.to - thing.from + 1,
    );
    thing.chance = Math.max(thing.chance, ...rivals.map(({ chance }) => chance));
    for (const rival of rivals)
      rival.chance *=
        rival.from === thing.from && rival.to === thing.to
          ? rival.is.kind === 'value'
            ? 1
            : 0.1
          : rival.to - rival.from > thing.to - thing.from
            ? 0.8
            : 1;
  }
  return things.sort((first, second) => second.chance - first.chance);
}

/** Groups the linker's candidates: namesakes of one type are one thing, and an entity is as likely as the value that is its name. */
export function thingsOf(topics: Topic[], graph: Graph, lexicon: Lexicon): Thing[] {
  const things = new Map<string, Thing>();
  for (const topic of topics) {
    const { from, to, chance, pinned, entity } = topic;
    const node = graph.find(entity.id);
    if (node < 0) continue;
    const isValue = entity.kind === 'literal';
    const kinds = isValue ? [] : kindsOfNodes([node], graph, lexicon);
    const key = JSON.stringify([from, to, isValue, entity.name.toLowerCase(), kinds[0]?.type.id]);
    const thing = things.get(key) ?? {
      from,
      to,
      chance,
      pinned,
      topics: [],
      nodes: [],
      kinds,
      is: { kind: 'value', value: constantOf(topic) },
    };
    thing.topics.push(topic);
    thing.nodes.push(node);
    if (!isValue) thing.is = { kind: 'entities', ids: thing.topics.map((one) => one.entity.id) };
    things.set(key, thing);
  }
  const all = [...things.values()];
  const names = (value: Thing, other: Thing): boolean =>
    value.is.kind === 'value' &&
    other.is.kind === 'entities' &&
    overlaps(value, other) &&
    other.topics[0]!.entity.name === value.topics[0]!.entity.name;
  for (const value of all)
    for (const other of all) if (names(value, other)) other.chance = Math.max(other.chance, value.chance);
  for (const value of all.filter(({ is }) => is.kind === 'value')) {
    const { name, degree } = value.topics[0]!.entity;
    const owner = all.find(
      (other) =>
        other.from === value.from &&
        other.to === value.to &&
        other.nodes.length >= degree &&
        other.topics[0]!.entity.aliases.includes(name),
    );
    if (owner) [value.identifies, owner.chance] = [true, Math.max(owner.chance, value.chance)];
  }
  shareAmongNamesakes(all);
  favourBetterKnown(all);
  // A value finds every namesake, where the name index gives only the first of them.
  return all.filter((thing) => thing.nodes.length < mostNamesakes || !all.some((value) => names(value, thing)));
}
