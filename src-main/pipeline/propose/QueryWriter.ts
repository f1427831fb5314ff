import type { Condition, Expression, Ordering, Query } from '../../api/plan.js';
import { renameNode } from '../../plan/renameNode.js';
import type { Thing } from '../link/Thing.js';
import { isValue } from '../lexicon/Hop.js';
import { isAggregate, type Part, type Taken } from './Draft.js';
import { type Clause, type Ending, holderOf } from './endings.js';
import { hopBetween, isValuePlace, PatternWriter, type PlanWriting } from './PatternWriter.js';
import { pathBetween, type Place } from './Place.js';

/** A column: what is taken of a place. */
interface Shown {
  place: Place;
  taken: Taken;
}

/** All that one query of a plan says. `judges` are the parts that rank, sort, limit or keep groups. */
export interface Selection extends Omit<Ending, 'answer'> {
  shown: Shown[];
  judges: Part[];
}

/** Thrown where parts make no sense together. One is enough, since making an error is slow. */
export const senseless = new Error('These parts make no plan.');

function placesOf(clauses: readonly Clause[]): Place[] {
  return clauses.flatMap(({ parts }) => parts.map(({ place }) => place));
}

function taking(taken: Taken, of: Expression): Expression {
  if (taken === 'itself') return of;
  return taken === 'frequency'
    ? { kind: 'aggregate', op: 'count' }
    : { kind: 'aggregate', op: taken, of, ...(taken === 'count' && { distinct: true }) };
}

/** Whether a path goes out and comes back by the same relations, as from a film to the films of its director. */
function mirrors(path: Place[]): boolean {
  const hops = path.slice(1).map((place, at) => hopBetween(path[at]!, place));
  return (
    hops.length > 1 &&
    hops.every(
      ({ hop, forward }, at) =>
        hop.property!.relation === hops.at(-1 - at)!.hop.property!.relation && forward !== hops.at(-1 - at)!.forward,
    )
  );
}

/** In "the coins of countries that border A and B" one country borders both: the way is shared up to where it last fans out. */
function sharedOnWay(writer: PatternWriter, place: Place): Place[] {
  const path = pathBetween(writer.head, place);
  const fansAfter = (from: Place, at: number): boolean => {
    const to = path[at + 1];
    return !!to && !(to.parent === from ? to.hop.single : from.hop.singleBack);
  };
  const last = path.findLastIndex((one, at) => !one.hop.nameless && !isValuePlace(one) && fansAfter(one, at));
  const shared = path.slice(0, Math.max(0, last) + 1);
  writer.at(shared.at(-1)!);
  return shared;
}

/** Writes the parts of a draft as a query. */
export class QueryWriter {
  constructor(private readonly writing: PlanWriting) {}

  /** `bare` leaves out the columns that only show what the rows were ranked by. */
  query(selection: Selection, bare = false): Query {
    const [first] = selection.shown.filter(({ taken }) => taken === 'itself').concat(selection.shown);
    const head = holderOf(first!.place);
    if (isValuePlace(head)) throw senseless;
    const writer = new PatternWriter(this.writing, head);
    const rest = this.withoutInnerQuery(selection, writer);
    const { shown, judges, clauses, denials, byValue, withZeros } = rest;
    const measured = [...shown, ...judges.map(({ place, proposal }) => ({ place, taken: proposal.taken }))];
    const adds = measured.some(({ taken }) => taken === 'sum' || taken === 'average');

    for (const { place, taken } of measured) if (!(withZeros && taken === 'count')) writer.at(place);
    for (const { scope, clauses: own } of denials)
      if (scope === 'here')
        for (const place of placesOf(own))
          writer.at(
            isValuePlace(place)
              ? place
              : (pathBetween(head, place).findLast((one) => one !== place && !one.hop.nameless) ?? head),
          );
    const key = (): Expression => writer.at(byValue ? first!.place : head);
    // A branch that only keeps rows must not multiply those that are added up.
    const side = adds ? writer.inner() : writer;
    for (const clause of clauses)
      if (clause.join !== 'each')
        this.keep(adds && placesOf([clause]).every((place) => writer.has(holderOf(place))) ? writer : side, clause);
    if (side !== writer && !side.isEmpty) writer.where.push(side.condition());
    for (const { parts, join } of clauses) {
      if (join !== 'each') continue;
      for (const part of parts)
        writer.where.push(
          byValue
            ? this.valueAmong(key(), first!, [{ parts: [part], join: 'all' }])
            : this.holds(writer.inner(sharedOnWay(writer, part.place)), [{ parts: [part], join: 'all' }]),
        );
    }
    for (const { scope, clauses: own } of denials)
      writer.where.push({
        kind: 'not',
        condition:
          scope === 'value'
            ? this.valueAmong(writer.at(first!.place), first!, own)
            : this.holds(
                writer.inner(
                  own.some((clause) =>
                    placesOf([clause]).some((place) => place !== head && placesOf(clauses).includes(place)),
                  ) && scope === 'branch'
                    ? [head]
                    : undefined,
                ),
                own,
              ),
      });
    for (const twin of rest.same.slice(1))
      writer.where.push({ kind: 'compare', op: '=', left: writer.at(twin), right: writer.at(rest.same[0]!) });
    this.leaveOutSelves(
      writer,
      clauses,
      measured.map(({ place }) => place),
    );
    if (withZeros && measured.some(({ place, taken }) => taken === 'count' && writer.has(holderOf(place))))
      throw senseless;

    const expressionOf = ({ place, taken }: Shown): Expression =>
      taking(taken, writer.at(place, withZeros && taken === 'count'));
    const judged = (part: Part): Expression => expressionOf({ place: part.place, taken: part.proposal.taken });
    const columns = shown.map(expressionOf);
    const having = judges
      .filter(({ proposal }) => proposal.action === 'test')
      .map((part) => this.test(part, judged(part)));
    const ordered = judges
      .filter(({ proposal }) => /^(rank|sort)$/.test(proposal.action))
      .sort((one, other) => +(one.proposal.action === 'sort') - +(other.proposal.action === 'sort'));
    const order = ordered.map((part): Ordering => ({ by: judged(part), descending: part.proposal.descending! }));
    const { limit, skip } = judges.find(({ proposal }) => proposal.limit !== undefined)?.proposal ?? {};
    const grouped = measured.some(({ taken }) => taken !== 'itself');
    const keys = [
      ...shown.filter(({ taken }) => taken === 'itself').map(({ place }) => (byValue ? place : holderOf(place))),
      ...judges.filter(({ proposal }) => proposal.taken === 'frequency').map(({ place }) => place),
    ];
    if (
      grouped &&
      ((judges.length > 0 && keys.length === 0) ||
        judges.some(
          ({ place, proposal }) =>
            !isAggregate(proposal) &&
            proposal.action !== 'limit' &&
            !keys.includes(place) &&
            !keys.includes(holderOf(place)),
        ))
    )
      throw senseless;
    if (grouped && measured.some(({ place, taken }) => taken === 'count' && keys.includes(place))) throw senseless;
    // One thing's one value has no greatest, and one thing is not counted by itself.
    if (
      measured.some(
        ({ place, taken }) =>
          taken !== 'itself' &&
          taken !== 'count' &&
          isValue(place.hop) &&
          place.hop.single &&
          keys.includes(holderOf(place)),
      )
    )
      throw senseless;
    if (
      judges.some(({ place, proposal }) => proposal.taken === 'frequency' && !isValue(place.hop)) &&
      writer.pattern().nodes.length === 1
    )
      throw senseless;
    const groupBy = grouped ? [...new Set(keys)].map((place) => writer.at(place)) : [];
    const extra = bare
      ? []
      : [...order.map(({ by }) => by), ...judges.filter(({ proposal }) => proposal.action === 'test').map(judged)];
    const every = [...new Map([...columns, ...extra].map((column) => [JSON.stringify(column), column])).values()];
    // A thing that has no value must not win by coming last.
    if (limit !== undefined && !grouped && order[0]?.by.kind === 'property')
      writer.where.push({ kind: 'known', of: order[0].by });
    return {
      kind: 'query',
      ...writer.pattern(),
      columns: every,
      ...(groupBy.length > 0 && { groupBy }),
      ...(having.length > 0 && { having }),
      ...(order.length > 0 && { order }),
      ...(!grouped && (limit === undefined || limit === 1 || every[0]!.kind === 'node') && { distinct: true }),
      ...(skip && { skip }),
      ...(limit !== undefined && { limit }),
      ...(limit === 1 && { ties: true }),
    };
  }

  /** Where a ranking picks the things that the rest is about, as in "the rivers of the largest state", it becomes a query of its own. */
  private withoutInnerQuery(selection: Selection, writer: PatternWriter): Selection {
    const { head } = writer;
    const { shown, judges, clauses, denials } = selection;
    const picks = judges.filter(({ proposal }) => proposal.action === 'rank' || proposal.action === 'test');
    const depthOf = ({ place }: Part): number => pathBetween(head, place).length;
    const pick = picks.sort((first, second) => depthOf(second) - depthOf(first))[0];
    if (!pick) return selection;
    const path = pathBetween(head, holderOf(pick.place));
    const subject =
      pick.proposal.taken === 'itself' || pick.proposal.taken === 'frequency'
        ? path.at(-1)!
        : (path.slice(0, -1).findLast(({ hop }) => !hop.nameless) ?? head);
    const within = (place: Place): boolean => pathBetween(head, place).includes(subject);
    const allWithin = (clause: Clause): boolean => placesOf([clause]).every(within);
    const onlyTotals = shown.every(({ taken }) => taken !== 'itself');
    const ranksTwice = picks.filter(({ proposal }) => proposal.action === 'rank').length > 1;
    const standsAlone =
      subject !== head &&
      !subject.hop.nameless &&
      pick.proposal.taken === 'itself' &&
      !shown.some(({ place }) => within(place)) &&
      clauses.every((clause) => allWithin(clause) || clause.parts[0]!.proposal.action === 'visit');
    if (!onlyTotals && !ranksTwice && !standsAlone) return selection;
    if ((ranksTwice && subject === head) || isValuePlace(subject)) throw senseless;
    const own = judges.filter(({ place }) => within(place));
    const key =
      pick.proposal.taken === 'frequency'
        ? pick.place
        : shown.length === 1 &&
            shown[0]!.taken === 'count' &&
            isValue(shown[0]!.place.hop) &&
            subject === head &&
            isAggregate(pick.proposal)
          ? shown[0]!.place
          : subject;
    const inner: Selection = {
      shown: [{ place: key, taken: 'itself' }],
      judges: own,
      clauses: clauses.filter(allWithin),
      denials: denials.filter((denial) => denial.clauses.every(allWithin)),
      byValue: key !== subject,
      withZeros: selection.withZeros,
      same: [],
    };
    writer.pin(key, { kind: 'result', query: this.query(inner, true) });
    return {
      ...selection,
      withZeros: false,
      judges: judges.filter((part) => !own.includes(part)),
      clauses: clauses.filter((clause) => !inner.clauses.includes(clause)),
      denials: denials.filter((denial) => !inner.denials.includes(denial)),
    };
  }

  private keep(writer: PatternWriter, { parts, join }: Clause): void {
    const things = parts.flatMap(({ proposal: { test } }) => (test?.kind === 'thing' ? [test.thing.is] : []));
    const [{ place }] = parts as [Part];
    const atOnePlace = parts.every((part) => part.place === place);
    if (atOnePlace && things.length === parts.length && things.every(({ kind }) => kind === 'entities')) {
      writer.pin(place, { kind: 'entities', ids: things.flatMap((is) => (is.kind === 'entities' ? is.ids : [])) });
    } else if (parts.length === 1 && things[0]?.kind === 'result') writer.pin(place, things[0]);
    else if (join === 'any') {
      if (atOnePlace) writer.at(place);
      writer.where.push({
        kind: 'or',
        conditions: parts.map((part) => this.holds(writer.inner(), [{ parts: [part], join: 'all' }])),
      });
    } else {
      for (const part of parts) {
        const of = writer.at(part.place);
        if (part.proposal.test) writer.where.push(this.test(part, of));
        else if (of.kind === 'property') writer.where.push({ kind: 'known', of });
      }
    }
  }

  private holds(writer: PatternWriter, clauses: Clause[]): Condition {
    for (const clause of clauses) this.keep(writer, clause.join === 'each' ? { ...clause, join: 'any' } : clause);
    if (writer.isEmpty) throw senseless;
    return writer.condition();
  }

  private valueAmong(of: Expression, shown: Shown, clauses: Clause[]): Condition {
    const query = this.query({
      shown: [{ ...shown, taken: 'itself' }],
      judges: [],
      clauses,
      denials: [],
      byValue: false,
      withZeros: false,
      same: [],
    });
    return { kind: 'among', of, among: { kind: 'result', query } };
  }

  private test({ proposal, place }: Part, left: Expression): Condition {
    const test = proposal.test!;
    switch (test.kind) {
      case 'thing': {
        const { is } = test.thing;
        return is.kind === 'value'
          ? { kind: 'compare', op: '=', left, right: { kind: 'constant', value: is.value } }
          : { kind: 'among', of: left, among: is };
      }
      case 'defined':
        if (left.kind !== 'node') throw senseless;
        return renameNode(test.condition, 'it', left.node, this.writing.names);
      case 'constant': {
        const constant = (value: string | number | boolean): Expression =>
          test.isDate ? { kind: 'date', iso: String(value) } : { kind: 'constant', value };
        const of: Expression = left.kind === 'node' ? { kind: 'function', name: 'name', of: left } : left;
        if (test.upTo === undefined) return { kind: 'compare', op: test.op, left: of, right: constant(test.value) };
        const [from, to] = [
          { kind: 'compare', op: '>=', left, right: constant(test.value) },
          { kind: 'compare', op: '<=', left, right: constant(test.upTo) },
        ] as const;
        if (test.op === '=') return { kind: 'and', conditions: [from, to] };
        return test.op.startsWith('<') ? { ...from, op: test.op } : { ...to, op: test.op };
      }
      case 'peer': {
        if (test.taken === 'count')
          return { kind: 'compare', op: test.op, left, right: this.countFor(test.thing!, place) };
        const writer = new PatternWriter(this.writing, { ...holderOf(place), parent: null });
        const { node } = writer.at(writer.head) as Extract<Expression, { kind: 'node' }>;
        if (test.thing?.is.kind === 'entities') writer.pin(writer.head, test.thing.is);
        const value: Expression = { kind: 'property', node, relation: place.hop.property!.relation };
        const query: Query = {
          kind: 'query',
          ...writer.pattern(),
          columns: [test.thing?.nodes.length === 1 ? value : taking(test.taken, value)],
        };
        return { kind: 'compare', op: test.op, left, right: { kind: 'result', query } };
      }
    }
  }

  /** How many things a place's hop leads to from a named thing. */
  private countFor({ is }: Thing, place: Place): Expression {
    if (!place.parent || is.kind !== 'entities') throw senseless;
    const from = { ...place.parent, parent: null };
    const writer = new PatternWriter(this.writing, from);
    writer.pin(from, is);
    const columns = [taking('count', writer.at({ ...place, parent: from }))];
    return { kind: 'result', query: { kind: 'query', ...writer.pattern(), columns } };
  }

  /** "Films by the director of X" are other films than X. */
  private leaveOutSelves(writer: PatternWriter, clauses: Clause[], others: Place[]): void {
    const named = clauses.flatMap(({ parts }) => parts).filter(({ proposal }) => proposal.test?.kind === 'thing');
    for (const {
      place,
      proposal: { test },
    } of named) {
      if (test?.kind !== 'thing' || test.thing.is.kind !== 'entities') continue;
      for (const other of new Set(others.flatMap((one) => pathBetween(place, one)))) {
        if (writer.has(other) && mirrors(pathBetween(place, other)) && !named.some((part) => part.place === other))
          writer.where.push({ kind: 'not', condition: { kind: 'among', of: writer.at(other), among: test.thing.is } });
      }
    }
  }
}
