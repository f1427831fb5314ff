import type { SchemaProperty, SchemaType, ValueType } from '../../api/schema.js';
import { literal, oneOf } from '../generation/gbnf.js';
import { nameKeyOf, nameText } from './cypherText.js';
import type { SchemaPart } from './SchemaPart.js';

/** A relationship as it is walked from a node. `to` is undefined where any thing may be at its far end. */
export interface Step {
  link: SchemaProperty;
  inverse: boolean;
  to: SchemaType | undefined;
}

/** The names of the rules for a condition on a variable, a value of it, and an aggregate of such values. */
interface Uses {
  test: string;
  value: string;
  total: string;
}

export const commonRules = [
  String.raw`text ::= "'" ([^'\\\x00-\x1f] | "\\" ['\\] | "\\u" [0-9a-f]{4}){0,80} "'"`,
  'whole ::= "0" | [1-9] [0-9]{0,11}',
  'number ::= "-"? whole ("." [0-9]{1,6})?',
  `date ::= "date('" [0-9]{4} ("-" ("0" [1-9] | "1" [0-2]) ("-" ("0" [1-9] | [12] [0-9] | "3" [01]) ("T" clock (":" [0-5] [0-9])?)?)?)? "')"`,
  `time ::= "time('" clock "')"`,
  'clock ::= [0-2] [0-9] ":" [0-5] [0-9]',
  'boolean ::= "true" | "false"',
  'op ::= " " ("=" | "<>" | "<" | "<=" | ">" | ">=") " "',
  'part ::= " " ("CONTAINS" | "STARTS WITH" | "ENDS WITH") " "',
  'join ::= " AND " | " OR "',
  'way ::= (" DESC" | " ASC")?',
  'cut ::= (" SKIP " [1-9] [0-9]?)? " LIMIT " [1-9] [0-9]{0,3} " WITH TIES"?',
  'having ::= " WHERE n" op number (" AND n" op number)?',
];

/** The variable of a subquery, which holds no further one. */
const inner = 'x';
/** A comparison with another query's value is offered over this many of the types that matter most. */
const mostCompared = 6;

/** Writes the grammar's rules for what a variable of a type may do, each when it is first needed. */
export class TypeRules {
  readonly rules: string[] = [];
  private readonly written = new Set<string>();

  constructor(private readonly part: SchemaPart) {}

  stepsFrom(type: SchemaType | undefined): Step[] {
    const { part } = this;
    const steps = part.links.flatMap((link): Step[] => {
      const targets = part.targetsOf(link);
      const ends = link.targets.length === 1 && targets.length === 1 ? targets : [...targets, undefined];
      const out = !type || link.owner === type.id ? ends.map((to) => ({ link, inverse: false, to })) : [];
      return !type || ends.includes(type) ? [...out, { link, inverse: true, to: part.ownerOf(link) }] : out;
    });
    return [
      ...new Map(steps.map((step) => [JSON.stringify([step.link.label, step.inverse, step.to?.id]), step])).values(),
    ];
  }

  /** The node as a pattern has it, perhaps with one of its properties. */
  node(variable: string, type: SchemaType | undefined): string {
    return this.rule('node', variable, type, () => {
      const given = this.keysOf(type).map(({ key, valueType }) => `${literal(` {${key}: `)} ${valueType} "}"`);
      const open = literal(`(${variable}${type ? `:${nameText(type.label)}` : ''}`);
      return [`${open} ${given.length > 0 ? `${oneOf(given)}?` : ''} ")"`];
    });
  }

  of(variable: string, type: SchemaType | undefined): Uses {
    const isEdge = type?.edgesOf !== undefined;
    const having = (...kinds: ValueType[]): string[] =>
      this.keysOf(type)
        .filter(({ valueType }) => kinds.includes(valueType))
        .map(({ key }) => literal(`${variable}.${key}`));
    /** Nothing if the type has no such property. */
    const using = (kinds: ValueType[], ...forms: ((property: string) => string)[]): string[] => {
      if (having(...kinds).length === 0) return [];
      const property = this.rule(kinds.join('-'), variable, type, () => having(...kinds));
      return forms.map((form) => form(property));
    };
    const any: ValueType[] = ['text', 'number', 'date', 'time', 'boolean'];
    const isOuter = variable !== inner;
    const patterns = (form: (pattern: string) => string): string[] =>
      isOuter && !isEdge && this.stepsFrom(type).length > 0 ? [form(this.pattern(variable, type))] : [];
    const others = (kind: 'value' | 'total'): string =>
      this.rule(`other-${kind}`, '', undefined, () =>
        this.part.things.slice(0, mostCompared).map((other) => {
          return `"COLLECT { MATCH " ${this.subquery(other)} " RETURN " ${this.of(inner, other)[kind]} " }"`;
        }),
      );

    const stored = this.rule('stored', variable, type, () => [
      ...(isEdge ? [] : [`"${variable}"`]),
      ...using(any, (property) => property),
      ...using(['date'], (date) => `${date} (".year" | ".month")`),
    ]);
    const value = this.rule('value', variable, type, () => [
      stored,
      ...(isOuter ? using(['number'], (number) => `${number} " " [-+*/] " " (${number} | whole)`) : []),
      ...patterns((pattern) => `"COUNT { " ${pattern} " }"`),
    ]);
    const total = this.rule('total', variable, type, () => [
      `"count(DISTINCT " ${stored} ")"`,
      ...(isEdge ? [] : [`"count(${variable})"`]),
      ...using(['number'], (number) => `("sum(" | "avg(") ${number} ")"`),
      ...using(['number', 'date', 'time', 'text'], (property) => `("min(" | "max(") ${property} ")"`),
    ]);
    const test = this.rule('test', variable, type, () => [
      ...(isEdge ? [] : [`"name(${variable}) = " text`]),
      ...using(any, (property) => `${property} " IS " "NOT "? "NULL"`),
      ...using(
        ['text'],
        (text) => `${text} op text`,
        (text) => `"NOT "? (${text} | "toLower(" ${text} ")") part text`,
      ),
      ...using(['number'], (number) => `${number} op (number | ${number})`),
      ...using(['date'], (date) => `${date} (op date | (".year" | ".month") op whole)`),
      ...using(['time'], (time) => `${time} op time`),
      ...using(['boolean'], (truth) => `${truth} " = " boolean`),
      ...patterns((pattern) => `"NOT "? "EXISTS { " ${pattern} " }" | "COUNT { " ${pattern} " }" op whole`),
      ...(isOuter && this.part.things.length > 0
        ? [
            `${stored} op "head(" (${others('total')} | ${others('value')}) ")"`,
            `"NOT "? ${stored} " IN " ${others('value')}`,
          ]
        : []),
    ]);
    return { test, value, total };
  }

  /** One step from a variable, for EXISTS and COUNT. */
  private pattern(variable: string, type: SchemaType | undefined): string {
    return this.rule('pattern', variable, type, () =>
      this.stepsFrom(type).map(({ link, inverse, to }) => {
        const arrow = inverse ? `<-[:${nameText(link.label)}]-` : `-[:${nameText(link.label)}]->`;
        return `${literal(`(${variable})${arrow}`)} ${this.subquery(to)}`;
      }),
    );
  }

  private subquery(type: SchemaType | undefined): string {
    return this.rule('subquery', inner, type, () => {
      const { test } = this.of(inner, type);
      return [`${this.node(inner, type)} (" WHERE " ${test} (join ${test})?)?`];
    });
  }

  private keysOf(type: SchemaType | undefined): { key: string; valueType: ValueType }[] {
    const keys = this.part.valuesOf(type).map(({ label, valueType }) => ({ key: nameText(label), valueType }));
    const name = type?.edgesOf === undefined ? nameKeyOf(this.part.schema, type) : undefined;
    const isListed = name === undefined || keys.some(({ key }) => key === nameText(name));
    return isListed ? keys : [...keys, { key: nameText(name), valueType: 'text' }];
  }

  private rule(kind: string, variable: string, type: SchemaType | undefined, choices: () => string[]): string {
    const name = `${kind}-${variable}${type ? this.part.types.indexOf(type) : ''}`;
    if (!this.written.has(name)) {
      this.written.add(name);
      this.rules.push(`${name} ::= ${choices().join(' | ')}`);
    }
    return name;
  }
}
