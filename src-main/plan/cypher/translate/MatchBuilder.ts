import type { Condition, Expression, Link } from '../../../api/plan.js';
import { endRelation, parseEndRelation } from '../../../graph/edgeNodes.js';
import { conjunctsOf, freeNodes, samePart, walkCondition } from '../../walkPlan.js';
import { quoteName } from '../quoting.js';
import { Refusal } from '../syntax/Refusal.js';
import type { ArrowSyntax, MatchClause, NodeSyntax, PathSyntax, PropertyMap, Term } from '../syntax/tree.js';
import { Conditions } from './Conditions.js';
import { Expressions } from './Expressions.js';
import {
  allOf,
  anyOf,
  type Bindings,
  type DraftNode,
  type DraftPattern,
  equal,
  nodeExpression,
  type Translation,
} from './Translation.js';

/** A relationship of the clause, from the end that the pattern reached first. */
interface Walked {
  at: number;
  relations: readonly string[];
  direction: Link['direction'];
  near: string;
  far: string;
  edge?: string;
}

const reversed = { out: 'in', in: 'out', either: 'either' } as const;
/** A bounded length is spelt out, step by step. */
const longestSpelt = 8;

/** Adds one MATCH or OPTIONAL MATCH to a pattern, and its variables to the bindings. */
export class MatchBuilder {
  private readonly nodes: DraftNode[] = [];
  private readonly where: Condition[] = [];
  private readonly walked: Walked[] = [];
  private readonly tests: Term[] = [];

  constructor(
    private readonly translation: Translation,
    private readonly bindings: Bindings,
    private readonly clause: MatchClause,
  ) {}

  addTo(pattern: DraftPattern): void {
    const { translation, clause } = this;
    const waiting = [...clause.paths];
    while (waiting.length > 0) {
      const joined = waiting.findIndex((path) => path.nodes.some((node) => this.bound(node)));
      this.path(waiting.splice(Math.max(joined, 0), 1)[0]!);
    }
    const conditions = new Conditions(translation, this.bindings);
    const tests = [...this.tests, ...(clause.where ? [clause.where] : [])].map((test) => conditions.of(test));
    this.where.push(...conjunctsOf(tests));
    if (!clause.repeatable) this.keepEdgesApart();

    const isOwn = (name: string): boolean => this.nodes.some((node) => node.name === name);
    const entries = this.nodes.filter(({ link }) => !link || !isOwn(link.from));
    if (clause.optional) this.makeOptional(entries);
    else {
      const afterOptional = entries.filter(({ name }) =>
        translation.spelling.mayBeNull(nodeExpression(name), translation.nodeOf),
      );
      pattern.where.push(
        ...this.where,
        ...afterOptional.map(({ name }): Condition => ({ kind: 'known', of: nodeExpression(name) })),
      );
    }
    pattern.nodes.push(...this.nodes);
  }

  /** A plan's optional node has no conditions, but it can be held to the things that meet them. */
  private makeOptional([entry, second]: DraftNode[]): void {
    const refuse = (reason: string): Refusal =>
      new Refusal(
        this.clause.at,
        `an OPTIONAL MATCH ${reason}. To count or test for a pattern, use COUNT { … } or EXISTS { … }.`,
      );
    if (this.nodes.length === 0 && this.where.length === 0) return;
    if (!entry?.link || second) throw refuse('must lead on from one node that is already matched');
    entry.link = { ...entry.link, optional: true };
    const usedBy = (condition: Condition): string[] => [...freeNodes((visitor) => walkCondition(condition, visitor))];
    if (this.where.map(usedBy).some((names) => names.length !== 1 || !this.nodes.some(({ name }) => name === names[0])))
      throw refuse(
        'can test each of its new nodes, but cannot compare two nodes or use one type of relationship twice',
      );
    for (const node of this.nodes) {
      const where = this.where.filter((condition) => usedBy(condition)[0] === node.name);
      const nodes = [{ name: node.name, type: node.type ?? this.translation.spelling.typeOf(node) }];
      if (where.length > 0)
        node.among = { kind: 'result', query: { kind: 'query', nodes, where, columns: [nodeExpression(node.name)] } };
    }
  }

  private path({ at, variable, shortest, nodes, arrows }: PathSyntax): void {
    if (shortest)
      throw new Refusal(
        at,
        "a shortest path joins two named things: MATCH p = shortestPath((a {name: '…'})-[*]-(b {name: '…'})) RETURN p.",
      );
    if (variable)
      this.bindings.set(variable.text, {
        kind: 'refused',
        reason: 'is a path. Return its nodes: each row comes with its paths.',
      });
    const isValue = (index: number): boolean =>
      (arrows[index - 1]?.direction === 'out' && this.leadsToValues(arrows[index - 1]!)) ||
      (arrows[index]?.direction === 'in' && this.leadsToValues(arrows[index]!));
    const reused = arrows.findIndex((arrow) => arrow.variable && this.bindings.has(arrow.variable.text));
    const starts = [
      nodes.findIndex((node) => this.bound(node)),
      nodes.findIndex((node, index) => node.properties.length > 0 && !isValue(index)),
      nodes.findIndex((_, index) => !isValue(index)),
    ];
    const start = reused >= 0 ? reused : (starts.find((index) => index >= 0) ?? 0);
    const reached: (Expression | undefined)[] = [];
    if (reused >= 0) [reached[start], reached[start + 1]] = this.endsOf(arrows[start]!, nodes, start);
    else reached[start] = this.arrive(nodes[start]!, undefined);
    for (let index = start + Number(reused >= 0); index < arrows.length; index++)
      reached[index + 1] = this.walk(reached[index], arrows[index]!, arrows[index]!.direction, nodes[index + 1]!);
    for (let index = start - 1; index >= 0; index--)
      reached[index] = this.walk(reached[index + 1], arrows[index]!, reversed[arrows[index]!.direction], nodes[index]!);
  }

  private bound({ variable }: NodeSyntax): Expression | undefined {
    if (!variable || !this.bindings.has(variable.text)) return undefined;
    const binding = this.expressions().binding({ at: variable.at, kind: 'variable', name: variable.text });
    if (binding.kind === 'value') return binding.expression;
    throw new Refusal(variable.at, `${quoteName(variable.text)} is not a node.`);
  }

  private expressions(): Expressions {
    return new Expressions(this.translation, this.bindings, 'test');
  }

  private add(syntax: { variable?: NodeSyntax['variable'] }, fields: Omit<DraftNode, 'name'>): DraftNode {
    const node = this.translation.newNode(syntax.variable, fields);
    this.translation.spend(this.clause.at, node);
    this.nodes.push(node);
    if (syntax.variable)
      this.bindings.set(syntax.variable.text, { kind: 'value', expression: nodeExpression(node.name) });
    return node;
  }

  /** Gives a node of the path its place. A link to one that has a place already closes a cycle. */
  private arrive(syntax: NodeSyntax, link: Link | undefined): Expression {
    const { translation } = this;
    const bound = this.bound(syntax);
    const of = bound ?? nodeExpression(this.add(syntax, link ? { link } : {}).name);
    if (bound && link) this.where.push(equal(nodeExpression(this.add({}, { link }).name), bound));
    const node = of.kind === 'node' ? translation.nodeOf(of.node)! : undefined;
    for (const types of syntax.labels.map((names) => names.map((name) => translation.labels.type(name)))) {
      if (types.length === 1 && node && this.nodes.includes(node)) node.type ??= types[0]!;
      if (node?.type === undefined || !types.includes(node.type)) this.where.push(translation.isOfType(of, types));
    }
    this.constrain(of, syntax);
    return of;
  }

  private constrain(of: Expression, { properties, where }: { properties: PropertyMap; where?: Term }): void {
    const expressions = this.expressions();
    const conditions = new Conditions(this.translation, this.bindings);
    for (const { key, value } of properties)
      this.where.push(conditions.comparison('=', expressions.propertyOf(of, key), expressions.of(value)));
    if (where) this.tests.push(where);
  }

  private relationsOf({ at, labels }: ArrowSyntax): string[] {
    const { spelling } = this.translation;
    if (labels.length > 0) return [...new Set(labels.map((label) => this.translation.labels.relation(label)))];
    const links = spelling.schema.properties.filter(
      ({ valueType, relation, owner }) =>
        valueType === 'entity' && !parseEndRelation(relation) && spelling.type(owner)?.edgesOf === undefined,
    );
    if (links.length === 0) throw new Refusal(at, 'this graph has no relationships, only properties.');
    return [...new Set(links.map(({ relation }) => relation))];
  }

  private leadsToValues(arrow: ArrowSyntax): boolean {
    const properties = this.relationsOf(arrow).flatMap((relation) => this.translation.spelling.properties(relation));
    return properties.length > 0 && properties.every(({ valueType }) => valueType !== 'entity');
  }

  private walk(
    near: Expression | undefined,
    arrow: ArrowSyntax,
    direction: Link['direction'],
    far: NodeSyntax,
  ): Expression {
    const relations = this.relationsOf(arrow);
    if (near && this.leadsToValues(arrow)) return this.walkToValue(near, arrow, relations, direction, far);
    if (near?.kind !== 'node') throw new Refusal(arrow.at, 'a relationship cannot start from a value.');
    if (arrow.variable && this.bindings.has(arrow.variable.text))
      throw new Refusal(arrow.at, `${quoteName(arrow.variable.text)} is already in use.`);
    const link: Link = { from: near.node, relations, direction };
    if (arrow.length) return this.walkRepeatedly(link, arrow, far);

    const type = this.edgeTypeFor(arrow, relations);
    let reached: Expression;
    let edge: string | undefined;
    if (type === undefined) {
      reached = this.arrive(far, link);
      const to = this.nodes.at(-1)!.name;
      if (arrow.variable) this.bindings.set(arrow.variable.text, { kind: 'link', to, relations });
      const [property] = arrow.properties;
      if (property)
        throw new Refusal(property.key.at, `this relationship has no property ${quoteName(property.key.text)}.`);
      if (arrow.where) this.tests.push(arrow.where);
    } else {
      const ends = (side: Link['direction']): string[] =>
        (side === 'either' ? (['from', 'to'] as const) : [side === 'out' ? ('from' as const) : ('to' as const)]).map(
          (end) => endRelation(relations[0]!, end),
        );
      edge = this.add(arrow, { type, link: { from: near.node, relations: ends(direction), direction: 'in' } }).name;
      this.constrain(nodeExpression(edge), arrow);
      reached = this.arrive(far, { from: edge, relations: ends(reversed[direction]), direction: 'out' });
      if (direction === 'either') this.where.push(equal(near, reached, '<>'));
    }
    if (reached.kind === 'node') {
      const walked = { at: arrow.at, relations, direction, near: near.node, far: reached.node, edge };
      if (arrow.labels.length > 0) this.checkDirection(walked);
      this.walked.push(walked);
    }
    return reached;
  }

  /** The edges' own nodes serve where properties are read, and where a name is given and every edge has a node. */
  private edgeTypeFor({ variable, properties }: ArrowSyntax, relations: string[]): string | undefined {
    const { spelling, dotted } = this.translation;
    const type =
      relations.length === 1 ? spelling.schema.types.find(({ edgesOf }) => edgesOf === relations[0]) : undefined;
    if (!type || properties.length > 0 || (variable && dotted.has(variable.text))) return type?.id;
    return variable && spelling.properties(relations[0]!).every(({ facts }) => facts <= type.count)
      ? type.id
      : undefined;
  }

  /** The ends of a relationship that an earlier clause matched. */
  private endsOf(arrow: ArrowSyntax, nodes: NodeSyntax[], index: number): (Expression | undefined)[] {
    const binding = this.bindings.get(arrow.variable!.text)!;
    const edge = binding.kind === 'value' && binding.expression.kind === 'node' ? binding.expression.node : undefined;
    const relation = this.translation.spelling.edgesOf(this.translation.nodeOf(edge ?? ''));
    const isSame = arrow.labels.length === 0 || samePart(this.relationsOf(arrow), [relation]);
    if (edge === undefined || relation === undefined || arrow.direction === 'either' || arrow.length || !isSame)
      throw new Refusal(arrow.at, `${quoteName(arrow.variable!.text)} is already in use.`);
    this.constrain(nodeExpression(edge), arrow);
    return nodes.slice(index, index + 2).map((node, side) => {
      const isBlank = !node.variable && !node.where && node.labels.length + node.properties.length === 0;
      if (isBlank && (node === nodes[0] || node === nodes.at(-1))) return undefined;
      const end = (side === 0) === (arrow.direction === 'out') ? 'from' : 'to';
      return this.arrive(node, { from: edge, relations: [endRelation(relation, end)], direction: 'out' });
    });
  }

  /** People who know a graph as triples match a value as if it were a node. */
  private walkToValue(
    near: Expression,
    arrow: ArrowSyntax,
    relations: string[],
    direction: Link['direction'],
    far: NodeSyntax,
  ): Expression {
    const { spelling, nodeOf } = this.translation;
    const isBack = direction === 'in' || (direction === 'either' && near.kind !== 'node');
    const owner = isBack ? this.arrive(far, undefined) : near;
    if (owner.kind !== 'node' || relations.length > 1 || arrow.length || arrow.properties.length > 0)
      throw new Refusal(
        arrow.at,
        `this is a property. Read it as n.${quoteName(spelling.relationLabel(relations[0]!))}.`,
      );
    const value: Expression = { kind: 'property', node: owner.node, relation: relations[0]! };
    const other = isBack ? near : this.bound(far);
    if (other) {
      this.where.push(equal(value, other));
      return isBack ? owner : other;
    }
    if (far.labels[0]) throw new Refusal(far.at, 'this is a value, so it has no label.');
    if (!this.clause.optional && far.properties.length === 0) this.where.push({ kind: 'known', of: value });
    const uses =
      spelling.isList(value, nodeOf) && far.properties.length === 0 ? { tested: false, count: 0 } : undefined;
    // A value that is named in the pattern is that one, not each of the property's.
    const [named] = far.properties;
    const expression = named ? this.expressions().of(named.value) : value;
    if (far.variable) this.bindings.set(far.variable.text, { kind: 'value', expression, ...(uses && { uses }) });
    this.constrain(value, far);
    return expression;
  }

  private walkRepeatedly(link: Link, arrow: ArrowSyntax, far: NodeSyntax): Expression {
    const { least, most } = arrow.length!;
    if (arrow.properties.length > 0 || arrow.where)
      throw new Refusal(arrow.at, 'the properties of a repeated relationship cannot be tested.');
    if (least > most || most === 0 || (most === Infinity ? least : most) > longestSpelt)
      throw new Refusal(arrow.at, `a length is from 1 to ${longestSpelt}, or has no end, as in [:PART_OF*].`);
    if (arrow.variable)
      this.bindings.set(arrow.variable.text, {
        kind: 'refused',
        reason: 'is a list of relationships. Use the nodes at its ends.',
      });
    let { from } = link;
    if (least === most || most === Infinity) {
      const plain = { ...arrow, variable: undefined, length: undefined };
      const step = (to: NodeSyntax): Expression => this.walk(nodeExpression(from), plain, link.direction, to);
      for (let steps = 1; steps < least; steps++)
        from = (step({ at: arrow.at, labels: [], properties: [] }) as { node: string }).node;
      return least === most ? step(far) : this.arrive(far, { ...link, from, repeat: least === 0 ? 'any' : 'some' });
    }
    const reached = this.arrive(far, { ...link, repeat: least === 0 ? 'any' : 'some' });
    const inSteps = (steps: number): Condition => {
      const nodes: DraftNode[] = [];
      while (nodes.length < steps)
        nodes.push(this.translation.newNode(undefined, { link: { ...link, from: nodes.at(-1)?.name ?? from } }));
      const arrives = equal(nodeExpression(nodes.at(-1)?.name ?? from), reached);
      return steps === 0 ? arrives : { kind: 'has', pattern: { nodes, where: [arrives] } };
    };
    this.where.push(anyOf(Array.from({ length: most - least + 1 }, (_, more) => inSteps(least + more))));
    // Going out and back along one undirected edge is no path.
    if (link.direction === 'either' && least > 0) this.where.push(equal(nodeExpression(from), reached, '<>'));
    return reached;
  }

  /** An arrow drawn the wrong way would give no rows, and so a wrong answer. */
  private checkDirection({ at, relations, direction, near, far }: Walked): void {
    const { spelling, nodeOf } = this.translation;
    if (direction === 'either' || relations.length > 1) return;
    const [head, tail] = (direction === 'out' ? [near, far] : [far, near]).map((name) => nodeOf(name)!.type);
    const owners = spelling.properties(relations[0]!).map(({ owner }) => owner);
    if (head === undefined || tail === undefined || owners.includes(head) || !owners.includes(tail)) return;
    const [relation, from, to] = [
      spelling.relationLabel(relations[0]!),
      spelling.typeLabel(tail),
      spelling.typeLabel(head),
    ].map(quoteName);
    if (spelling.properties(relations[0]!, tail)[0]!.targets.includes(head))
      throw new Refusal(at, `${relation} leads from ${from} to ${to}. Turn the arrow round.`);
  }

  /** Within one MATCH no relationship serves twice: an actor is not among their own co-actors. */
  private keepEdgesApart(): void {
    const differ = (a: string, b: string): Condition[] =>
      a === b ? [] : [equal(nodeExpression(a), nodeExpression(b), '<>')];
    const ends = ({ direction, near, far }: Walked): [string, string] =>
      direction === 'in' ? [far, near] : [near, far];
    for (const [index, first] of this.walked.entries()) {
      for (const second of this.walked.slice(index + 1)) {
        if (!samePart(first.relations, second.relations)) continue;
        this.translation.spend(second.at, second);
        const [[a, b], [c, d]] = [ends(first), ends(second)];
        const isUndirected = first.direction === 'either' || second.direction === 'either';
        const ways = [[a, c, b, d], ...(isUndirected ? [[a, d, b, c]] : [])] as [string, string, string, string][];
        // Two steps in a row could be one edge only if it were a loop.
        const possible = ways.filter(([w, x, y, z]) => w === x || y === z || (w !== z && x !== y));
        if (possible.length === 0) continue;
        const apart =
          first.edge && second.edge
            ? differ(first.edge, second.edge)[0]!
            : allOf(possible.map(([w, x, y, z]) => anyOf([...differ(w, x), ...differ(y, z)])));
        const mirrored = apart.kind === 'compare' ? { ...apart, left: apart.right, right: apart.left } : apart;
        if (!this.where.some((condition) => samePart(condition, apart) || samePart(condition, mirrored)))
          this.where.push(apart);
      }
    }
  }
}
