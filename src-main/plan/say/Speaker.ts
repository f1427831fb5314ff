import type { ReadingPart } from '../../api/answer.js';
import type { Among, Comparison, Condition, Expression, Pattern, PlanNode, Query } from '../../api/plan.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { shareAs } from '../../text/wordnet/sensesOf.js';
import { freeNodes, samePart, walkCondition } from '../walkPlan.js';
import { isParticiplePhrase, listText, numberText, ordinal, plural, singular, withArticle } from './grammar.js';
import {
  type Clause,
  enclosed,
  joinClauses,
  opening,
  part,
  type Place,
  prefixed,
  relative,
  statement,
  textOf,
} from './Part.js';
import { type FarEnd, roleOf, sayLink, type Subject, type Way } from './sayLink.js';
import type { ValueKind, Wording } from './Wording.js';

/** A node that a link joins to the one being described. */
interface Neighbour {
  name: string;
  way: Way;
  /** Where the link is kept, which is with the later of its two nodes. */
  linkPlace: Place;
}

export type Form = 'many' | 'one' | 'statement';

const amountWords: Partial<Record<Comparison, [forNumbers: string, forDates: string]>> = {
  '<': ['below', 'before'],
  '<=': ['at most', 'in or before'],
  '>': ['above', 'after'],
  '>=': ['at least', 'in or after'],
};
const countWords: Partial<Record<Comparison, string>> = {
  '=': 'exactly',
  '<': 'fewer than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
};
const aggregateWords = { sum: 'total', average: 'average', least: 'lowest', greatest: 'highest' };

/** Says the nodes, conditions and expressions of one pattern. Each node and condition is said once. */
export class Speaker {
  /** What counting rows counts, in the plural. */
  rowNoun = 'rows';
  private readonly said = new Set<string>();
  private readonly unsaid: Map<Condition, Set<string>>;
  /** The nodes that only close a cycle, and those that they stand for. */
  private readonly twins = new Map<string, string>();

  constructor(
    readonly wording: Wording,
    private readonly pattern: Pattern,
    private readonly place: Place,
    private readonly sayQuery: (query: Query) => string,
    /** The node of an outer pattern that is being described, which is called "it". */
    private readonly owner: { name: string; many: boolean } | null = null,
  ) {
    this.unsaid = new Map(pattern.where.map((one) => [one, freeNodes((visitor) => walkCondition(one, visitor))]));
    for (const [condition, uses] of this.unsaid) {
      if (condition.kind !== 'compare' || condition.op !== '=') continue;
      if (condition.left.kind !== 'node' || condition.right.kind !== 'node') continue;
      const twin = pattern.nodes.findLast(({ name }) => uses.has(name));
      const other = [...uses].find((name) => name !== twin?.name);
      if (!twin?.link || twin.among || other === undefined) continue;
      const isUsed = [...this.unsaid].some(([one, used]) => one !== condition && used.has(twin.name));
      if (isUsed || pattern.nodes.some(({ link }) => link?.from === twin.name)) continue;
      this.twins.set(twin.name, other);
      this.unsaid.delete(condition);
    }
  }

  /** A node with all that is linked to it: "countries in Africa whose area is above 5". */
  thing(name: string, form: Form): ReadingPart[] {
    const { wording } = this;
    const node = wording.node(name);
    const many = form === 'many' && !isOneEntity(node);
    this.said.add(name);
    for (const other of this.pattern.nodes) if (this.isOnlyMentioned(other)) this.said.add(other.name);
    const neighbours = this.neighbours(name);
    const byRole =
      node.among || wording.isEdge(name) ? undefined : neighbours.find((other) => this.givesRole(node, other));
    if (byRole) this.said.add(byRole.name);
    const clauses = this.clauses(name, { many, negated: false });
    if (!byRole) {
      const head = part(this.head(node, many), this.placeOf(name));
      return [head, ...joinClauses(clauses, form === 'statement' ? statement : relative)];
    }
    const role = roleOf(byRole.way, wording)!;
    const far = this.farEnd(byRole, many ? 'many' : 'one');
    const { facts = 0, holders = 0 } = wording.property(byRole.way.relations[0]!) ?? {};
    const isSingle = facts < 1.2 * holders && !far.many;
    const head = part(many ? `the ${isSingle ? role : plural(role)}` : withArticle(role), this.placeOf(name));
    const of = prefixed('of', far.parts);
    if (clauses.length === 0) return [head, ...of];
    // What follows a name cannot be about that name, but what follows a noun could.
    if (wording.node(byRole.name).among && of.length === 1) return [head, ...of, ...joinClauses(clauses)];
    const narrowing = prefixed(many ? 'only those' : 'but only one', joinClauses(clauses));
    return [head, ...enclosed(of), ...opening(narrowing, () => ({ before: ', ' }))];
  }

  /** Leaves out a condition that goes without saying. */
  omit(condition: Condition): void {
    this.unsaid.delete(condition);
  }

  /** The nodes that no link joins to those said so far, and the conditions that use no node. */
  rest(): ReadingPart[] {
    const parts: ReadingPart[] = [];
    for (const { name } of this.pattern.nodes) {
      if (this.said.has(name)) continue;
      const [first, ...others] = prefixed('paired with', this.thing(name, 'many'));
      parts.push({ ...first!, before: ', ' }, ...others);
    }
    const [first, ...others] = joinClauses(this.conditionsOn(null, true));
    return first ? [...parts, { ...first, before: ', ' }, ...others] : parts;
  }

  /** A named entity with no links, such as India in "larger than India", is said where a condition uses it. */
  private isOnlyMentioned({ name, among, link }: PlanNode): boolean {
    if (among?.kind !== 'entities' || link || this.pattern.nodes.some((node) => node.link?.from === name)) return false;
    return [...this.unsaid.values()].some((uses) => uses.has(name) && uses.size > 1);
  }

  private head(node: PlanNode, many: boolean): string {
    const noun = this.wording.noun(node.name);
    if (!node.among) return many ? plural(noun) : withArticle(noun);
    if (node.among.kind === 'entities') return this.among(node.among);
    return `${many ? 'those' : 'one'} of ${this.among(node.among)}`;
  }

  private among(among: Among): string {
    if (among.kind === 'result') return `(${this.sayQuery(among.query)})`;
    const names = [...new Set(among.ids.slice(0, 20).map((id) => this.wording.nameOf(id) || id))];
    return listText(names, names.length + Math.max(0, among.ids.length - 20), 'or') || 'nothing';
  }

  /** The link says what the node is, so its type adds nothing: "the capital of Peru". */
  private givesRole({ type }: PlanNode, { way, name }: Neighbour): boolean {
    if (!this.isOwn(name) || this.twins.has(name) || this.wording.isEdge(name) || roleOf(way, this.wording) === null)
      return false;
    return type === undefined || this.wording.implies(way.relations[0]!, true, type);
  }

  private neighbours(name: string): Neighbour[] {
    return this.pattern.nodes.flatMap(({ name: later, link }, at) => {
      const other = later === name ? link?.from : link?.from === name ? later : undefined;
      if (!link || other === undefined || this.said.has(other)) return [];
      const { relations, repeat, optional, direction } = link;
      const way = {
        relations,
        repeat,
        optional,
        outward: (direction === 'in') === (later === name),
        eitherWay: direction === 'either',
      };
      return [{ name: other, way, linkPlace: [...this.place, 'nodes', at] }];
    });
  }

  private clauses(name: string, subject: Subject): Clause[] {
    const links = this.neighbours(name).map((neighbour) => this.link(name, neighbour, subject));
    return [...links, ...this.conditionsOn(name, subject.many)];
  }

  private link(from: string, neighbour: Neighbour, subject: Subject): Clause {
    const { wording } = this;
    const end = parseEndRelation(neighbour.way.relations[0]!);
    if (!end) return sayLink(neighbour.way, this.farEnd(neighbour, 'one'), subject, wording);
    if (neighbour.way.outward) {
      const column = wording.relationName(neighbour.way.relations[0]!, from);
      const { parts } = this.farEnd(neighbour, 'one');
      return column === end.end
        ? { lead: '', parts: prefixed(column, parts) }
        : { lead: 'whose', parts: prefixed(`${column} is`, parts) };
    }

    // An edge's node goes unsaid: its two links read as the one relation, and its conditions follow.
    const edge = neighbour.name;
    this.said.add(edge);
    const other = this.neighbours(edge).find(
      ({ way }) => parseEndRelation(way.relations[0]!)?.relation === end.relation,
    );
    const way = { ...neighbour.way, relations: [end.relation], outward: end.end === 'from' };
    const far: FarEnd = other
      ? this.farEnd(other, 'one')
      : { parts: [part('something', this.placeOf(edge))], many: false, bare: true, noun: undefined };
    const { lead, parts } = sayLink(way, far, subject, wording);
    const own = joinClauses(this.clauses(edge, { many: false, negated: false }), (clause) =>
      clause.lead === 'whose' ? prefixed('where the', clause.parts) : relative(clause),
    );
    const { among } = wording.node(edge);
    const picked = among ? [part(`among ${this.among(among)}`, this.placeOf(edge))] : [];
    return { lead, parts: [...parts, ...picked, ...own] };
  }

  private farEnd({ name, linkPlace }: Neighbour, form: Form): FarEnd {
    const { wording, owner } = this;
    const node = wording.node(name);
    if (!this.isOwn(name) || this.twins.has(name)) {
      this.said.add(name);
      const isOwner = owner?.name === name;
      const text = isOwner ? (owner.many ? 'them' : 'it') : this.mention(name).replace(/^the /, 'that ');
      return { parts: [part(text, linkPlace)], many: isOwner && owner.many, bare: false, noun: undefined };
    }
    const [first, ...others] = this.thing(name, form);
    const noun = wording.typeOf(name)?.name;
    return {
      parts: [{ ...first!, link: linkPlace }, ...others],
      many: form === 'many' && !isOneEntity(node),
      bare: !node.among && others.length === 0 && (node.type === undefined || this.isImplied(node)),
      noun,
    };
  }

  private isImplied({ type, link }: PlanNode): boolean {
    return link !== undefined && this.wording.implies(link.relations[0]!, link.direction !== 'in', type!);
  }

  /** The conditions whose nodes have all been said, now that this one has. */
  private conditionsOn(name: string | null, many: boolean): Clause[] {
    const clauses: Clause[] = [];
    let last: Condition | undefined;
    for (const [condition, uses] of this.unsaid) {
      const isReady = [...uses].every((used) => this.said.has(used) || !this.isOwn(used));
      if (name !== null && !(isReady && uses.has(name))) continue;
      this.unsaid.delete(condition);
      const { lead, text } = this.condition(condition, name, { many, negated: false });
      const place = [...this.place, 'where', this.pattern.where.indexOf(condition)];
      const bound = last && this.otherBound(last, condition);
      if (bound) clauses.at(-1)!.parts.push({ ...part(bound, place), before: ' and ' });
      else clauses.push({ lead, parts: [part(text, place)], isFlat: true });
      last = bound ? undefined : condition;
    }
    return clauses;
  }

  /** The second half of a range: "below 9", after "whose age is above 5". */
  private otherBound(first: Condition, second: Condition): string | null {
    if (first.kind !== 'compare' || second.kind !== 'compare' || first.left.kind !== 'property') return null;
    const kind = this.wording.kindOf(first.left);
    const word = amountWords[first.op] && samePart(first.left, second.left) ? amountWord(second.op, kind) : undefined;
    return word ? `${word} ${this.operand(second.right, null, kind)}` : null;
  }

  /** A condition as a clause about the node `about`. */
  condition(condition: Condition, about: string | null, subject: Subject): { lead: Clause['lead']; text: string } {
    const { negated, many } = subject;
    switch (condition.kind) {
      case 'not':
        return this.condition(condition.condition, about, { many, negated: !negated });
      case 'and':
      case 'or': {
        const [low, high, more] = condition.conditions;
        const bound = condition.kind === 'and' && high && !more && !negated && this.otherBound(low!, high);
        if (bound) {
          const { lead, text } = this.condition(low!, about, subject);
          return { lead, text: `${text} and ${bound}` };
        }
        const said = condition.conditions.map((one) => this.condition(one, about, subject));
        const { lead } = said[0]!;
        const texts = said.map(({ lead: own, text }, at) => (at === 0 || own === '' ? text : `${own} ${text}`));
        const nested = texts.map((text, at) =>
          'conditions' in condition.conditions[at]! && at > 0 ? `(${text})` : text,
        );
        return { lead, text: nested.join((condition.kind === 'and') !== negated ? ' and ' : ' or ') };
      }
      case 'has':
        return this.has(condition.pattern, about, subject);
      case 'known':
        if (condition.of.kind === 'property' && condition.of.node === about) {
          const noun = this.expression(condition.of, about);
          return { lead: 'with', text: negated ? `no ${noun}` : withArticle(noun) };
        }
        return this.predicate(condition.of, about, many, (be) => `${be} ${negated ? 'missing' : 'known'}`);
      case 'among':
        return this.predicate(condition.of, about, many, (be) => {
          const word = condition.among.kind === 'result' ? ' among' : '';
          return `${be}${negated ? ' not' : ''}${word} ${this.among(condition.among)}`;
        });
      case 'compare':
        return this.comparison(condition, about, subject);
    }
  }

  private has(pattern: Pattern, about: string | null, subject: Subject): ReturnType<Speaker['condition']> {
    const inner = this.inside(pattern, about, subject.many);
    const roots = pattern.nodes.filter(({ link }) => !link || !inner.isOwn(link.from));
    if (about !== null && roots.length === 1 && roots[0]!.link?.from === about) {
      inner.said.add(about);
      const { lead, parts } = inner.link(about, inner.neighbours(about)[0]!, subject);
      return { lead, text: textOf([...parts, ...inner.rest()]) };
    }
    const text = textOf([...inner.thing(pattern.nodes[0]!.name, 'many'), ...inner.rest()]);
    return { lead: 'where', text: `there are ${subject.negated ? 'no ' : ''}${text}` };
  }

  private comparison(
    { op, left, right, matchCase }: Extract<Condition, { kind: 'compare' }>,
    about: string | null,
    { many, negated }: Subject,
  ): ReturnType<Speaker['condition']> {
    const { wording } = this;
    const kind = wording.kindOf(left);
    const not = negated !== (op === '<>') ? 'not ' : '';
    const other = this.operand(right, about, kind);
    const counted = this.counted(left, about);
    if (counted && right.kind === 'constant' && countWords[op]) {
      return {
        lead: 'with',
        text: `${not}${countWords[op]} ${other} ${right.value === 1 ? singular(counted) : counted}`,
      };
    }
    const isEquality = op === '=' || op === '<>';
    const amount = amountWord(op, kind);
    if (left.kind === 'property' && left.node === about) {
      const name = wording.relationName(left.relation, about);
      if (wording.isEvent(left.relation, about) && (isEquality || amount)) {
        const word = amount ?? (right.kind === 'date' && right.iso.length > 7 ? 'on' : 'in');
        return { lead: '', text: `${not}${name.split(' ')[0]} ${word} ${other}` };
      }
      if (isEquality && kind.type === 'text' && name.includes(' ') && isParticiplePhrase(name)) {
        return { lead: '', text: `${not}${name} ${other}` };
      }
      const quality = name.replace(/^is /, '');
      const isQuality = quality !== name || shareAs(name, 'adjective') > 0.5;
      if (isQuality && isEquality && right.kind === 'constant' && typeof right.value === 'boolean') {
        return { lead: 'that', text: `${many ? 'are' : 'is'} ${right.value === (not === '') ? '' : 'not '}${quality}` };
      }
    }
    if (isEquality || amount)
      return this.predicate(left, about, many, (be) => `${be} ${not}${amount ? `${amount} ` : ''}${other}`);
    const verb = negated ? `does not ${op.replace(/s\b/, '')}` : op;
    const text = left.kind === 'node' ? ({ kind: 'function', name: 'name', of: left } as const) : left;
    return this.predicate(text, about, many, () => `${verb} ${other}${matchCase ? ' (matching case)' : ''}`);
  }

  private predicate(
    of: Expression,
    about: string | null,
    many: boolean,
    say: (be: string) => string,
  ): ReturnType<Speaker['condition']> {
    if (of.kind === 'node' && of.node === about) return { lead: 'that', text: say(many ? 'are' : 'is') };
    if (isAbout(of, about)) return { lead: 'whose', text: `${this.expression(of, about)} ${say('is')}` };
    return { lead: 'where', text: `${this.operand(of, about)} ${say('is')}` };
  }

  /** What a count counts, in the plural; null for any other expression. */
  counted(expression: Expression, about: string | null): string | null {
    if (expression.kind === 'count') {
      const inner = this.inside(expression.pattern, about, false);
      return textOf([...inner.thing(expression.pattern.nodes.at(-1)!.name, 'many'), ...inner.rest()]).replace(
        /^the /,
        '',
      );
    }
    if (expression.kind === 'function' && expression.name === 'size')
      return plural(this.expression(expression.of, about));
    if (expression.kind !== 'aggregate' || expression.op !== 'count') return null;
    const { of, distinct } = expression;
    if (!of) return this.rowNoun;
    if (of.kind === 'node') return plural(this.wording.role(of.node));
    return `${distinct ? 'different ' : ''}${plural(this.expression(of, of.kind === 'property' ? of.node : about))}`;
  }

  /** An expression as a noun with no article. What belongs to `about` goes without its owner. */
  expression(expression: Expression, about: string | null): string {
    const { wording } = this;
    const counted = this.counted(expression, about);
    if (counted !== null) return `number of ${counted}`;
    switch (expression.kind) {
      case 'node':
        return this.mention(expression.node).replace(/^the /, '');
      case 'property': {
        const { node, relation } = expression;
        const noun = wording.valueNoun(relation, node);
        return node === about || wording.isEdge(node) ? noun : this.owned(noun, node);
      }
      case 'aggregate': {
        const { op, of, distinct } = expression;
        const { type, isYear } = wording.kindOf(of!);
        const isClear = of!.kind === 'property' && !wording.has(about, of!.relation);
        const text = this.expression(of!, isClear ? of!.node : about);
        if (op === 'list' || op === 'count') return `list of ${plural(text)}`;
        const inTime = (type === 'date' || isYear) && { least: 'earliest', greatest: 'latest' }[op as string];
        const different = distinct && (op === 'sum' || op === 'average') ? ' distinct' : '';
        return `${inTime || aggregateWords[op]}${different} ${text}`;
      }
      case 'arithmetic': {
        if (wholeOf(expression)) return 'percentage';
        const sides = [expression.left, expression.right].map((side) =>
          side.kind === 'arithmetic' ? `(${this.expression(side, about)})` : this.expression(side, about),
        );
        return sides.join({ '+': ' plus ', '-': ' minus ', '*': ' times ', '/': ' divided by ' }[expression.op]);
      }
      case 'function': {
        const { name, of } = expression;
        if (of.kind === 'node' && of.node === about) return name === 'name' ? name : `${name} of name`;
        return of.kind === 'node' ? this.owned(name, of.node) : `${name} of ${this.expression(of, about)}`;
      }
      default:
        return this.operand(expression, about).replace(/^the /, '');
    }
  }

  /** An expression that stands alone, as on the right of a comparison with a value of this kind. */
  private operand(expression: Expression, about: string | null, kind?: ValueKind): string {
    if (expression.kind === 'date') return expression.iso.replace('T', ' ');
    if (expression.kind === 'node') return this.mention(expression.node);
    if (expression.kind === 'result') {
      const text = this.sayQuery(expression.query);
      return /,| and /.test(text) ? `(${text})` : text;
    }
    if (expression.kind !== 'constant')
      return `${isAbout(expression, about) ? 'its' : 'the'} ${this.expression(expression, about)}`;
    const { value } = expression;
    if (typeof value !== 'number') return typeof value === 'string' ? `“${value}”` : String(value);
    const isPlain = kind?.isYear || kind?.type === 'date' || Math.abs(value) < 10_000 || !Number.isInteger(value);
    const digits = isPlain ? String(value) : numberText(value);
    if (!kind?.unit) return digits;
    return /\p{Sc}$/u.test(kind.unit) && value >= 0 ? kind.unit + digits : `${digits} ${kind.unit}`;
  }

  /** "Movie’s title", but "area of India". */
  private owned(noun: string, node: string): string {
    const owner = this.mention(node);
    const isPlain = this.wording.node(node).among?.kind !== 'entities';
    if (isPlain && noun.startsWith(`${owner.slice(4)} `)) return noun;
    return isPlain ? `${owner.slice(4)}’s ${noun}` : `${noun} of ${owner}`;
  }

  /** Refers to a node that is described elsewhere. */
  private mention(name: string): string {
    const { wording } = this;
    if (this.twins.has(name)) return this.mention(this.twins.get(name)!);
    const { among } = wording.node(name);
    if (among?.kind === 'entities') return this.among(among);
    const noun = wording.noun(name);
    const alike = wording.nodes.filter((node) => node.among?.kind !== 'entities' && wording.noun(node.name) === noun);
    const place = alike.findIndex((node) => node.name === name);
    return place <= 0 ? `the ${noun}` : `the ${place === 1 ? 'other' : ordinal(place + 1)} ${noun}`;
  }

  private inside(pattern: Pattern, about: string | null, many: boolean): Speaker {
    const owner = about === null ? null : { name: about, many };
    return new Speaker(this.wording.with(pattern.nodes), pattern, [], this.sayQuery, owner);
  }

  private isOwn(name: string): boolean {
    return this.pattern.nodes.some((node) => node.name === name);
  }

  private placeOf(name: string): Place {
    return [...this.place, 'nodes', this.pattern.nodes.findIndex((node) => node.name === name)];
  }
}

/** For a count that is given as a percentage, the query that counts the whole. */
export function wholeOf(expression: Expression): Query | null {
  if (expression.kind !== 'arithmetic' || expression.op !== '/' || expression.right.kind !== 'result') return null;
  const { left, right } = expression;
  const isCount = (one: Expression): boolean => one.kind === 'aggregate' && one.op === 'count';
  const isHundredfold =
    left.kind === 'arithmetic' && left.op === '*' && left.left.kind === 'constant' && left.left.value === 100;
  return isHundredfold && isCount(left.right) && isCount(right.query.columns[0]!) ? right.query : null;
}

function amountWord(op: Comparison, { type, isYear }: ValueKind): string | undefined {
  return amountWords[op]?.[type === 'date' || type === 'time' || isYear ? 1 : 0];
}

function isOneEntity({ among }: PlanNode): boolean {
  return among?.kind === 'entities' && among.ids.length === 1;
}

/** Whether it is something that the node has, so that "whose" or "its" fits it. */
export function isAbout(expression: Expression, about: string | null): boolean {
  switch (expression.kind) {
    case 'property':
      return expression.node === about;
    case 'function':
      return expression.of.kind === 'node' ? expression.of.node === about : isAbout(expression.of, about);
    case 'arithmetic':
      return isAbout(expression.left, about);
    default:
      return expression.kind === 'count' || expression.kind === 'aggregate';
  }
}
