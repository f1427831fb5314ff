import type { Among, Condition, Expression, Pattern, Plan, PlanNode, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import { aggregatesIn, isGrouped, operandsOf, outputsOf } from '../planParts.js';
import { freeNodes, samePart, walkCondition } from '../walkPlan.js';
import { aggregateNames } from './aggregateNames.js';
import { layOut, printPaths } from './printMatch.js';
import { quoteName, quoteString } from './quoting.js';
import { Spelling } from './Spelling.js';
import { Variables } from './Variables.js';

/** A plan as Cypher, in the source's own labels. `parseCypher` reads it back. */
export function printCypher(plan: Plan, schema: Schema, nameOf: (id: string) => string): string {
  const spelling = Spelling.of(schema);
  const printer = new Printer(spelling, nameOf, new Variables(spelling));
  const entity = (variable: string, id: string): string => `(${variable} {name: ${quoteString(nameOf(id) || id)}})`;
  switch (plan.kind) {
    case 'query':
      return printer.query(plan).join('\n');
    case 'whether':
      return printer.whether(plan.query).join('\n');
    case 'describe':
      return `MATCH ${entity('n', plan.entity)}-[r]-(other)\nRETURN type(r), other`;
    case 'connect':
      return `MATCH path = shortestPath(${entity('a', plan.from)}-[*]-${entity('b', plan.to)})\nRETURN path`;
    case 'outline':
      return 'CALL db.schema.visualization()';
  }
}

const precedence = { '+': 1, '-': 1, '*': 2, '/': 2 };

/** Prints within one scope of variables. */
class Printer {
  /** What a WITH or a RETURN has named. */
  private readonly aliases: { of: Expression; text: string }[] = [];

  constructor(
    private readonly spelling: Spelling,
    private readonly nameOf: (id: string) => string,
    private readonly variables: Variables,
  ) {}

  query(query: Query): string[] {
    return this.pattern(query, (inner) => inner.projection(query));
  }

  whether(query: Query): string[] {
    if (!isGrouped(query) && !query.skip && query.limit !== 0)
      return this.pattern(query, () => ['RETURN count(*) > 0 AS answer']);
    return ['RETURN EXISTS {', ...this.query(query).map((line) => `  ${line}`), '} AS answer'];
  }

  private pattern(pattern: Pattern, printRest: (inner: Printer) => string[]): string[] {
    const { spelling } = this;
    const variables = this.variables.inner(pattern.nodes);
    const inner = new Printer(spelling, this.nameOf, variables);
    const { matches, where } = layOut(pattern, variables, spelling);
    const filters = matches.map(({ nodes }) =>
      nodes.flatMap((node): Condition[] =>
        node.among && !inner.inlineName(node)
          ? [{ kind: 'among', of: { kind: 'node', node: node.name }, among: node.among }]
          : [],
      ),
    );
    // The WHERE of an OPTIONAL MATCH drops no row, so conditions on optional nodes wait for a WITH.
    const optional = matches.flatMap((match) => (match.optional ? match.nodes : []));
    const isLate = (condition: Condition): boolean =>
      optional.some(({ name }) => freeNodes((visitor) => walkCondition(condition, visitor)).has(name));
    const lastRequired = matches.findLastIndex((match) => !match.optional);
    const late = where.filter((condition) => lastRequired < 0 || isLate(condition));
    filters[lastRequired]?.push(...where.filter((condition) => !late.includes(condition)));

    const wheres = filters.map((conditions) => inner.where(conditions));
    const rest = [...inner.where(late).map((line) => `WITH * ${line}`), ...printRest(inner)];
    const lines = matches.flatMap((match, index) => [
      `${match.optional ? 'OPTIONAL ' : ''}MATCH ${printPaths(match, variables, spelling, (node) => inner.inlineName(node))}`,
      ...wheres[index]!,
    ]);
    return [...lines, ...rest];
  }

  private where(conditions: readonly Condition[]): string[] {
    return conditions.length > 0 ? [`WHERE ${this.condition({ kind: 'and', conditions })}`] : [];
  }

  private projection(query: Query): string[] {
    const { columns, groupBy = [], having = [], order = [] } = query;
    const isColumn = (expression: Expression): boolean => columns.some((column) => samePart(column, expression));
    const sortsByColumns = order.every(({ by }) => isColumn(by));
    const lines: string[] = [];
    const groupsByColumns =
      groupBy.every(isColumn) &&
      columns.flatMap(aggregatesIn).length > 0 &&
      columns.every((column) => groupBy.some((key) => samePart(key, column)) || this.isAllAggregates(column));
    if (isGrouped(query) && !(groupsByColumns && sortsByColumns && having.length === 0)) {
      const aggregates = outputsOf(query).flatMap(aggregatesIn);
      const items = [...groupBy, ...aggregates].filter(
        (item, index, all) => all.findIndex((other) => samePart(other, item)) === index,
      );
      const printed = this.items(items, (item) => item.kind !== 'node');
      lines.push(`WITH ${aggregates.length > 0 ? '' : 'DISTINCT '}${printed}`);
    }
    lines.push(...this.where(having));

    const orderBy = (): string[] =>
      order.length > 0
        ? [
            `ORDER BY ${order.map(({ by, descending }) => this.expression(by) + (descending ? ' DESC' : '')).join(', ')}`,
          ]
        : [];
    const sortsFirst = !!query.distinct && !sortsByColumns;
    if (sortsFirst) lines.push(`WITH * ${orderBy()[0]}`);
    const needsAlias = (column: Expression): boolean =>
      !this.aliasOf(column) && !['node', 'property', 'function', 'constant'].includes(column.kind);
    lines.push(`RETURN ${query.distinct ? 'DISTINCT ' : ''}${this.items(columns, needsAlias)}`);
    if (!sortsFirst) lines.push(...orderBy());
    if (query.skip) lines.push(`SKIP ${query.skip}`);
    // Cypher cannot keep ties. As a comment, the text still runs elsewhere.
    if (query.limit !== undefined) lines.push(`LIMIT ${query.limit}${query.ties ? ' /* with ties */' : ''}`);
    return lines;
  }

  private isAllAggregates(expression: Expression): boolean {
    if (expression.kind !== 'arithmetic') return expression.kind === 'aggregate' || expression.kind === 'constant';
    return this.isAllAggregates(expression.left) && this.isAllAggregates(expression.right);
  }

  private items(items: readonly Expression[], needsAlias: (item: Expression) => boolean): string {
    const printed = items.map((item) => ({
      of: item,
      text: this.expression(item),
      alias: needsAlias(item) ? this.variables.fresh(this.wordsFor(item)) : undefined,
    }));
    for (const { of, alias } of printed) if (alias) this.aliases.push({ of, text: alias });
    return printed.map(({ text, alias }) => (alias ? `${text} AS ${alias}` : text)).join(', ');
  }

  private aliasOf(expression: Expression): string | undefined {
    return this.aliases.find(({ of }) => samePart(of, expression))?.text;
  }

  private wordsFor(expression: Expression): string {
    switch (expression.kind) {
      case 'node':
        return this.variables.mention(expression.node);
      case 'property':
        return this.spelling.relationLabel(expression.relation);
      case 'function':
        return expression.name;
      case 'aggregate': {
        const of = expression.of ? this.wordsFor(expression.of) : 'row';
        if (expression.op === 'count' || expression.op === 'list') return `${of} ${expression.op}`;
        return `${aggregateNames[expression.op]} ${of}`;
      }
      case 'count':
        return 'total';
      default:
        return 'value';
    }
  }

  private condition(condition: Condition, within?: 'and' | 'or' | 'not'): string {
    switch (condition.kind) {
      case 'compare':
        return this.comparison(condition);
      case 'among':
        return this.among(condition.of, condition.among);
      case 'known':
        return `${this.expression(condition.of)} IS NOT NULL`;
      case 'has':
        return this.subquery('EXISTS', condition.pattern, () => []);
      case 'not': {
        const negated = condition.condition;
        if (negated.kind === 'known') return `${this.expression(negated.of)} IS NULL`;
        if (negated.kind === 'has') return `NOT ${this.condition(negated)}`;
        const mayBeNull = operandsOf(negated).some((of) => this.spelling.mayBeNull(of, this.variables.nodeOf));
        return mayBeNull ? `NOT coalesce(${this.condition(negated)}, false)` : `NOT (${this.condition(negated)})`;
      }
      case 'and':
      case 'or': {
        const { kind, conditions } = condition;
        if (conditions.length === 1) return this.condition(conditions[0]!, within);
        const text = conditions.map((part) => this.condition(part, kind)).join(` ${kind.toUpperCase()} `);
        return within && within !== kind ? `(${text})` : text;
      }
    }
  }

  private comparison({ op, left, right, matchCase }: Extract<Condition, { kind: 'compare' }>): string {
    const foldsCase = /^[a-z]/.test(op) && !matchCase;
    const side = (expression: Expression): string => {
      if (!foldsCase) return this.expression(expression);
      if (expression.kind === 'constant') return quoteString(String(expression.value).toLowerCase());
      return `toLower(${expression.kind === 'node' ? this.name(expression.node) : this.expression(expression)})`;
    };
    const property = this.spelling.propertyOf(left, this.variables.nodeOf);
    const isYear = property?.valueType === 'date' && property.precision !== 'year' && !foldsCase;
    const year = isYear && right.kind === 'constant' && typeof right.value === 'number' ? '.year' : '';
    return `${side(left)}${year} ${op.toUpperCase()} ${side(right)}`;
  }

  private among(of: Expression, among: Among): string {
    if (among.kind === 'result') return `${this.expression(of)} IN ${this.collect(among.query)}`;
    const named = among.ids.every((id) => this.nameOf(id) !== '');
    const subject = !named
      ? `elementId(${this.expression(of)})`
      : of.kind === 'node'
        ? this.name(of.node)
        : this.expression(of);
    const values = among.ids.map((id) => quoteString(named ? this.nameOf(id) : id));
    return values.length === 1 ? `${subject} = ${values[0]}` : `${subject} IN [${values.join(', ')}]`;
  }

  private nameKey(node: PlanNode | undefined): string | undefined {
    return this.spelling.nameProperty(node)?.label ?? (this.spelling.propertyCalledName(node) ? undefined : 'name');
  }

  private name(node: string): string {
    const key = this.nameKey(this.variables.nodeOf(node));
    const variable = this.variables.mention(node);
    return key === undefined ? `name(${variable})` : `${variable}.${quoteName(key)}`;
  }

  private inlineName(node: PlanNode): string | undefined {
    if (node.among?.kind !== 'entities' || node.among.ids.length !== 1) return undefined;
    const key = this.nameKey(node);
    const name = this.nameOf(node.among.ids[0]!);
    if (key === undefined || name === '' || this.spelling.edgesOf(node) !== undefined) return undefined;
    return `{${quoteName(key)}: ${quoteString(name)}}`;
  }

  private expression(expression: Expression): string {
    const alias = this.aliasOf(expression);
    if (alias) return alias;
    switch (expression.kind) {
      case 'node':
        return this.variables.mention(expression.node);
      case 'property':
        return `${this.variables.mention(expression.node)}.${quoteName(this.spelling.relationLabel(expression.relation))}`;
      case 'constant':
        return typeof expression.value === 'string' ? quoteString(expression.value) : String(expression.value);
      case 'date':
        return `${expression.iso.includes('T') ? 'datetime' : expression.iso.includes(':') ? 'time' : 'date'}(${quoteString(expression.iso)})`;
      case 'aggregate': {
        const { op, of, distinct } = expression;
        if (!of) return 'count(*)';
        const isList = op === 'count' && this.spelling.isListOfEdge(of, this.variables.nodeOf);
        const values = isList ? `[each IN ${this.expression(of)}]` : this.expression(of);
        return `${aggregateNames[op]}(${distinct ? 'DISTINCT ' : ''}${values})`;
      }
      case 'arithmetic': {
        const side = (part: Expression, least: number): string =>
          part.kind === 'arithmetic' && precedence[part.op] < least
            ? `(${this.expression(part)})`
            : this.expression(part);
        const level = precedence[expression.op];
        return `${side(expression.left, level)} ${expression.op} ${side(expression.right, level + 1)}`;
      }
      case 'function':
        return this.call(expression);
      case 'count': {
        const { nodes } = expression.pattern;
        const last = nodes.at(-1)!;
        const isEnd = this.spelling.edgesOf(this.variables.nodeOf(last.link?.from ?? '')) !== undefined;
        const isOnce = nodes.length === 1 && !isEnd && !last.link?.repeat && (last.link?.relations.length ?? 1) === 1;
        return this.subquery('COUNT', expression.pattern, (inner) =>
          isOnce && last.link?.direction !== 'either' ? [] : [`RETURN DISTINCT ${inner.variables.mention(last.name)}`],
        );
      }
      case 'result':
        return `head(${this.collect(expression.query)})`;
    }
  }

  private call({ name, of }: Extract<Expression, { kind: 'function' }>): string {
    const isList = this.spelling.isList(of, this.variables.nodeOf);
    switch (name) {
      case 'name':
        return of.kind === 'node' ? this.name(of.node) : `name(${this.expression(of)})`;
      case 'year':
      case 'month':
        return of.kind === 'arithmetic' ? `(${this.expression(of)}).${name}` : `${this.expression(of)}.${name}`;
      case 'length':
        return `${isList ? 'char_length' : 'size'}(${of.kind === 'node' ? this.name(of.node) : this.expression(of)})`;
      case 'size':
        return isList ? `size(${this.expression(of)})` : `size([each IN ${this.expression(of)}])`;
    }
  }

  private subquery(keyword: string, pattern: Pattern, printRest: (inner: Printer) => string[]): string {
    const lines = this.pattern(pattern, printRest);
    const isBare = lines[0]!.startsWith('MATCH ') && lines.slice(1).every((line) => line.startsWith('WHERE '));
    return `${keyword} { ${lines.join(' ').slice(isBare ? 'MATCH '.length : 0)} }`;
  }

  /** COLLECT takes one column. */
  private collect(query: Query): string {
    const othersMatter = query.distinct && (query.limit !== undefined || query.skip);
    const columns = othersMatter ? query.columns : query.columns.slice(0, 1);
    return `COLLECT { ${this.query({ ...query, columns }).join(' ')} }`;
  }
}
