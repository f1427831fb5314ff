import { FragError } from '../../api/FragError.js';
import type { Plan, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import { conjunctsOf, freeNodes, walkCondition } from '../walkPlan.js';
import { Refusal } from './syntax/Refusal.js';
import { SyntaxReader } from './syntax/SyntaxReader.js';
import { Tokens } from './syntax/Tokens.js';
import type { Clause, NodeSyntax, Projection, Term } from './syntax/tree.js';
import { hasAggregate } from './translate/Expressions.js';
import { QueryBuilder, unseen } from './translate/QueryBuilder.js';
import { Translation } from './translate/Translation.js';

const longestText = 100_000;

/**
 * Reads the Cypher that a plan can say, and refuses the rest with the place and the reason. Things are still known by
 * name: `bindNames` finds them.
 */
export function parseCypher(text: string, schema: Schema): Plan {
  try {
    if (text.length > longestText)
      throw new Refusal(longestText, `a query has at most ${longestText.toLocaleString('en')} characters.`);
    const tokens = new Tokens(text);
    const translation = new Translation(schema, tokens.wordsBeforeDots(), (shared) => ({
      pattern: (clauses, outer) => new QueryBuilder(shared, new Map(outer)).pattern(clauses),
      query: (clauses, outer) => new QueryBuilder(shared, unseen(outer)).query(clauses),
    }));
    const clauses = new SyntaxReader(tokens).statement();
    if (clauses.length === 1 && clauses[0]!.kind === 'procedure') return { kind: 'outline' };
    return (
      aboutEntities(clauses, translation) ??
      yesOrNo(clauses, translation) ??
      new QueryBuilder(translation).query(clauses)
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const lines = text.slice(0, error.at).split('\n');
    throw new FragError(
      'invalid-input',
      `Cypher, line ${lines.length}, column ${[...lines.at(-1)!].length + 1}: ${error.message}`,
    );
  }
}

/** Every relationship of one named thing describes it, and a path of any relationships between two connects them. */
function aboutEntities(clauses: Clause[], translation: Translation): Plan | undefined {
  const last = clauses.at(-1)!;
  const matches = clauses.filter((clause) => clause.kind === 'match');
  if (last.kind !== 'return' || matches.length !== clauses.length - 1 || hasAggregate(last.items)) return undefined;
  const paths = matches.flatMap((match) => match.paths);
  const [path, another] = paths.filter(({ arrows }) => arrows.length > 0);
  const arrow = path?.arrows[0];
  if (!path || !arrow || another || path.arrows.length > 1 || matches.some(({ where }) => where)) return undefined;
  if (arrow.labels.length > 0 || arrow.properties.length > 0 || arrow.where || arrow.direction !== 'either')
    return undefined;

  const mentions = (node: NodeSyntax): NodeSyntax[] =>
    paths
      .flatMap(({ nodes }) => nodes)
      .filter((other) => other === node || (node.variable && other.variable?.text === node.variable.text));
  const isNameKey = (key: string): boolean =>
    key === 'name' ||
    translation.spelling.schema.properties.some(({ label, role }) => label === key && role === 'name');
  const nameOf = (node: NodeSyntax): string | undefined => {
    const [property, second] = mentions(node).flatMap(({ properties }) => properties);
    return property?.value.kind === 'literal' && isNameKey(property.key.text) && !second
      ? String(property.value.value)
      : undefined;
  };
  for (const label of paths.flatMap(({ nodes }) => nodes).flatMap(({ labels }) => labels.flat()))
    translation.labels.type(label);
  const [from, to] = path.nodes.map(nameOf);
  const returns = (name: string | undefined): boolean =>
    last.star ||
    last.items.some(({ term }) =>
      [term, ...(term.kind === 'call' ? term.arguments : [])].some(
        (part) => part.kind === 'variable' && part.name === name,
      ),
    );
  const returnsLinks = returns(path.variable?.text) || returns(arrow.variable?.text);
  if (from !== undefined && to !== undefined) return returnsLinks ? { kind: 'connect', from, to } : undefined;
  const entity = from ?? to;
  const isOpen = mentions(path.nodes[from === undefined ? 0 : 1]!).every(
    ({ labels, properties, where }) => labels.length + properties.length === 0 && !where,
  );
  return entity !== undefined && isOpen && returnsLinks && !arrow.length ? { kind: 'describe', entity } : undefined;
}

/** A query that returns one condition asks whether it holds. */
function yesOrNo(clauses: Clause[], translation: Translation): Plan | undefined {
  const last = clauses.at(-1)!;
  const term = last.kind === 'return' && last.items.length === 1 && !last.star ? last.items[0]!.term : undefined;
  if (!term || !isCondition(term)) return undefined;
  const { at } = term;
  const projection = (kind: Projection['kind'], fields: Partial<Projection>): Projection => ({
    at,
    kind,
    distinct: false,
    star: false,
    items: [],
    order: [],
    ties: false,
    ...fields,
  });
  const rows = (parts: Clause[]): Query => {
    const ending =
      parts.at(-1)!.kind === 'return'
        ? []
        : [projection('return', { items: [{ term: { at, kind: 'literal', value: true } }] })];
    const query = new QueryBuilder(translation).query([...parts, ...ending]);
    return ending.length === 0 || query.having
      ? query
      : { ...query, columns: [query.groupBy?.[0] ?? { kind: 'node', node: query.nodes.at(-1)!.name }] };
  };
  const before = clauses.slice(0, -1);
  if (term.kind === 'exists' && before.length === 0) return { kind: 'whether', query: rows(term.clauses) };
  if (before.length === 0) return undefined;
  if (term.kind === 'binary' && term.left.kind === 'call' && hasAggregate(term.left)) {
    const total: Term = { at, kind: 'variable', name: 'total' };
    const asksForAny =
      term.left.name === 'count' &&
      term.right.kind === 'literal' &&
      ['> 0', '>= 1', '<> 0'].includes(`${term.op} ${term.right.value}`);
    const [counted] = term.left.arguments;
    if (asksForAny && !counted) return { kind: 'whether', query: rows(before) };
    const tested = projection('with', {
      items: [{ term: term.left, alias: { at, text: total.name } }],
      where: { ...term, left: total },
    });
    return { kind: 'whether', query: rows([...before, tested, projection('return', { items: [{ term: total }] })]) };
  }
  const pinned = rows(before);
  const isPinned = ({ name }: { name: string }): boolean =>
    conjunctsOf(pinned.where).some(
      (test) =>
        test.kind === 'compare' &&
        test.op === '=' &&
        test.right.kind === 'constant' &&
        freeNodes((visitor) => walkCondition(test, visitor)).has(name),
    );
  if (!pinned.groupBy && pinned.nodes.every(isPinned))
    return { kind: 'whether', query: rows([...before, projection('with', { star: true, where: term })]) };
  throw new Refusal(
    at,
    'a condition is returned only for named things. Put it in WHERE, and RETURN count(*) > 0 for a yes or no.',
  );
}

function isCondition(term: Term): boolean {
  if (term.kind === 'binary') return !'+-*/%^'.includes(term.op);
  return (
    ['and', 'or', 'not', 'isNull', 'exists', 'hasLabel'].includes(term.kind) ||
    (term.kind === 'call' && term.name === 'exists')
  );
}
