import { FragError } from '../../api/FragError.js';
import {
  type Kind,
  type MatchMode,
  type Part,
  QueryWriter,
  type Selection,
  separator,
  type Steps,
  type Total,
} from '../../plan/compile/QueryWriter.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { own, xsd } from '../../text/meaning/namespaces.js';
import type { Profile } from './readProfile.js';
import { iriTerm, literalTerm } from './terms.js';

/** Stands for a node that did not match. Left unbound, its variable would match anything in the next pattern. */
export const noNode = 'urn:frag:nothing';
const nothing = `<${noNode}>`;
const unbound = '?unbound';
const functions = {
  lower: 'LCASE',
  length: 'STRLEN',
  contains: 'CONTAINS',
  'starts with': 'STRSTARTS',
  'ends with': 'STRENDS',
};

/** Writes a plan as the pattern of a SPARQL 1.1 query. Each fold wraps what came before it in a subquery. */
export class SparqlWriter extends QueryWriter {
  protected readonly operators = { and: '&&', or: '||', not: '!' };
  private body: string[] = [];

  /** `termOf` gives null for a node that no query can name. */
  constructor(
    private readonly profile: Profile,
    private readonly termOf: (id: string) => string | null,
  ) {
    super();
  }

  filter(test: string): void {
    if (test !== 'true') this.body.push(`FILTER(${test})`);
  }

  /** Selects `?c0`, `?c1` and so on. */
  finish({ nodes, scalars, order, limit }: Selection): string {
    const columns = [...nodes, ...scalars].map((variable, index) => `(${variable} AS ?c${index})`);
    const keys = order.map(({ by, descending }) => `${descending ? 'DESC' : 'ASC'}(${by})`);
    const sorted = keys.length > 0 ? `ORDER BY ${[...keys, ...nodes].join(' ')}` : '';
    return `SELECT ${columns.join(' ') || '(0 AS ?c0)'} {\n${this.body.join('\n')}\n} ${sorted} LIMIT ${limit}`;
  }

  number(value: number): string {
    return value < 0 ? `(${value.toExponential()})` : value.toExponential();
  }

  text(value: string): string {
    // Split like this, a backslash and a "u" are no escape on any server.
    const pieces = value.split(/(?<=\\)(?=u)/i).map((piece) => literalTerm({ value: piece }));
    if (pieces.includes(null))
      throw new FragError('invalid-input', 'A text in the query holds a control character, which SPARQL cannot carry.');
    return pieces.length === 1 ? pieces[0]! : this.concat(...(pieces as string[]));
  }

  when(test: string, then: string, otherwise = unbound): string {
    return test === 'true' ? then : `IF(${test}, ${then}, ${otherwise})`;
  }

  isSet(variable: string): string {
    return `BOUND(${variable})`;
  }

  call(name: keyof typeof functions, ...texts: string[]): string {
    return `${functions[name]}(${texts.join(', ')})`;
  }

  substring(text: string, start: number, length: number): string {
    return `SUBSTR(${text}, ${start}, ${length})`;
  }

  extract(text: string, pattern: string): string {
    const whole = this.bind(text);
    return `IF(REGEX(${whole}, ${this.text(pattern)}), REPLACE(${whole}, ${this.text(`${pattern}[\\s\\S]*`)}, "$1"), "")`;
  }

  remove(text: string, pattern: string): string {
    return `REPLACE(${text}, ${this.text(pattern)}, "")`;
  }

  /** The sum gives equal numbers one spelling, which groups need. */
  toNumber(text: string): string {
    return `(<${xsd}double>(${text}) + 0e0)`;
  }

  isNode(node: string): string {
    return this.not(this.isSame(node, nothing));
  }

  isSame(node: string, other: string): string {
    return `sameTerm(${node}, ${other})`;
  }

  isAmong(node: string, ids: readonly string[]): string {
    const terms = this.terms(ids);
    const iris = terms.filter((term) => term.startsWith('<'));
    const literals = terms.filter((term) => !term.startsWith('<')).map((term) => this.isSame(node, term));
    return this.any([...(iris.length > 0 ? [`(${node} IN (${iris.join(', ')}))`] : []), ...literals]);
  }

  reference(node: string): string {
    return node;
  }

  key(node: string): string {
    return this.concat(this.coalesce(`STR(${node})`, '""'), this.coalesce(`LANG(${node})`, '""'));
  }

  /** The best label, as `chooseTexts` ranks them, or else the end of the IRI. */
  written(node: string, kind: Kind): string {
    const plain = this.coalesce(`STR(${node})`, '""');
    if (kind !== 'thing') return plain;
    const fallback = `IF(isIRI(${node}), REPLACE(REPLACE(${plain}, "^${own.edge}.*|^.*[/#:]", ""), "_", " "), ${plain})`;
    const roles = [...this.profile.roles].filter(([property, role]) => role <= LabelRole.standIn && iriTerm(property));
    if (roles.length === 0) return fallback;
    const kept = [...this.live];
    const [property, label] = [this.fresh(), this.fresh()];
    const { languages } = this.profile;
    const language = `LCASE(LANG(${label}))`;
    const isName = `${property} IN (${roles.map(([id]) => iriTerm(id)).join(', ')}) && ${language} IN (${languages.map((tag) => this.text(tag)).join(', ')})`;
    this.body.push(`OPTIONAL { ${node} ${property} ${label} FILTER(${isName}) }`);
    const rank = (tests: [test: string, rank: number][]): string =>
      tests.reduceRight((otherwise, [test, place]) => `IF(${test}, "${place.toString(36)}", ${otherwise})`, '"z"');
    const ranks = [
      rank(languages.map((tag, place) => [`${language} = ${this.text(tag)}`, place])),
      rank(roles.map(([id, role]) => [`${property} = ${iriTerm(id)}`, role])),
    ];
    const [best] = this.fold(kept, [
      { op: 'min', of: this.coalesce(this.concat(...ranks, `STR(${label})`), this.concat('"zz"', fallback)) },
    ]);
    return `SUBSTR(${best}, 3)`;
  }

  /** A graph that FRAG exported keeps the value of "$120,000" in its datatype. */
  standard(node: string, kind: Exclude<Kind, 'thing' | 'text'>): string {
    const carried = `STRAFTER(STR(DATATYPE(${node})), "urn:frag:${kind}:")`;
    const value = kind === 'number' ? `STRBEFORE(CONCAT(${carried}, ":"), ":")` : carried;
    return this.coalesce(`IF(${carried} != "", ${value}, STR(${node}))`, '""');
  }

  protected variable(name: string): string {
    return `?${name}`;
  }

  protected writeBind(name: string, expression: string): void {
    this.body.push(`BIND(${expression} AS ${name})`);
  }

  protected writeFold(keys: readonly string[], totals: readonly (Total & { name: string })[]): void {
    const columns = totals.map(({ op, of, distinct, name }) => {
      const values = `${distinct ? 'DISTINCT ' : ''}${of}`;
      return `(${op === 'join' ? `GROUP_CONCAT(${values}; separator=${this.text(separator)})` : `${op.toUpperCase()}(${values})`} AS ${name})`;
    });
    const grouped = totals.length > 0 && keys.length > 0 ? ` GROUP BY ${keys.join(' ')}` : '';
    const select = `SELECT ${totals.length === 0 ? 'DISTINCT ' : ''}${[...keys, ...columns].join(' ')}`;
    this.body = [`{ ${select} {\n${this.body.join('\n')}\n}${grouped} }`];
  }

  protected writeMatch(parts: readonly Part[], added: readonly string[], mode: MatchMode): void {
    const inner = (name: string): string => (mode !== 'required' && added.includes(name) ? `${name}_` : name);
    const placed = new Set(this.live);
    const lines = parts.map((part) => {
      const name = part.kind === 'edge' ? part.to : part.node;
      const isNew = !placed.has(name);
      placed.add(name);
      if (part.kind !== 'edge') return this.constraint(part, inner(name), isNew);
      return this.triple(
        inner(part.from),
        part.steps,
        inner(name),
        part.repeat && (part.repeat === 'some' ? '+' : '*'),
      );
    });
    if (mode === 'required') this.body.push(...lines);
    else
      this.body.push(
        `OPTIONAL { ${lines.join(' ')} }`,
        ...added.map((name) => `BIND(COALESCE(${name}_, ${nothing}) AS ${name})`),
      );
  }

  private constraint(part: Exclude<Part, { kind: 'edge' }>, node: string, isNew: boolean): string {
    const other = this.fresh();
    if (part.kind === 'among') {
      const terms = this.terms(part.ids);
      return isNew && terms.length > 0
        ? `VALUES ${node} { ${terms.join(' ')} }`
        : `FILTER(${this.isAmong(node, part.ids)})`;
    }
    if (part.kind === 'thing') {
      const isThing = `FILTER(!isLiteral(${node}))`;
      const relation = this.fresh();
      return isNew ? `{ ${node} ${relation} ${other} } UNION { ${other} ${relation} ${node} } ${isThing}` : isThing;
    }
    if (!part.classes)
      return isNew ? this.triple(node, part.steps, other) : `FILTER EXISTS { ${this.triple(node, part.steps, other)} }`;
    const classes = this.terms(part.classes);
    if (classes.length === 1) return this.triple(node, part.steps, classes[0]!);
    const triple = this.triple(node, part.steps, other);
    return isNew && classes.length > 0
      ? `VALUES ${other} { ${classes.join(' ')} } ${triple}`
      : `${triple} FILTER(${this.isAmong(other, part.classes)})`;
  }

  private triple(from: string, steps: Steps, to: string, repeat = ''): string {
    const [forwards, backwards] = [steps.out, steps.in].map((ids) => ids.flatMap((id) => iriTerm(id) ?? [])) as [
      string[],
      string[],
    ];
    if (forwards.length === 0 && backwards.length > 0) return this.triple(to, { out: steps.in, in: [] }, from, repeat);
    const ways = [...forwards, ...backwards.map((term) => `^${term}`)];
    return `${from} ${ways.length > 1 ? `(${ways.join('|')})` : (ways[0] ?? nothing)}${repeat} ${to} .`;
  }

  private terms(ids: readonly string[]): string[] {
    return ids.flatMap((id) => this.termOf(id) ?? []);
  }
}
