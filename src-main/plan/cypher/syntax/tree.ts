// Cypher as it was written, before the schema gives it a meaning. `at` is an offset in the text.

export interface Name {
  at: number;
  text: string;
}

export type PropertyMap = { key: Name; value: Term }[];

export interface NodeSyntax {
  at: number;
  variable?: Name;
  /** It has one label of each list. */
  labels: Name[][];
  properties: PropertyMap;
  where?: Term;
}

export interface ArrowSyntax {
  at: number;
  variable?: Name;
  labels: Name[];
  direction: 'out' | 'in' | 'either';
  length?: { least: number; most: number };
  properties: PropertyMap;
  where?: Term;
}

/** `arrows[i]` joins `nodes[i]` and `nodes[i + 1]`. */
export interface PathSyntax {
  at: number;
  variable?: Name;
  shortest: boolean;
  nodes: NodeSyntax[];
  arrows: ArrowSyntax[];
}

export type Term = { at: number } & (
  | { kind: 'literal'; value: string | number | boolean | null }
  | { kind: 'list'; items: Term[] }
  | { kind: 'map'; entries: PropertyMap }
  | { kind: 'variable'; name: string }
  | { kind: 'property'; of: Term; key: Name }
  | { kind: 'index'; of: Term; index: Term }
  /** The name is in lower case. `count(*)` has no arguments. */
  | { kind: 'call'; name: string; distinct: boolean; arguments: Term[] }
  /** The operator is in lower case. */
  | { kind: 'binary'; op: string; left: Term; right: Term }
  | { kind: 'and' | 'or'; terms: Term[] }
  | { kind: 'not' | 'isNull'; of: Term }
  | { kind: 'hasLabel'; of: Term; labels: Name[][] }
  /** A pattern that stands alone is an `exists`. */
  | { kind: 'exists' | 'count' | 'collect'; clauses: Clause[] }
  /** `any(x IN list WHERE test)` and its kin; `filter` is `[x IN list WHERE test]`. */
  | { kind: 'each'; quantifier: string; variable: Name; list: Term; where?: Term }
);

export type TermOf<Kind extends Term['kind']> = Term & { kind: Kind };

export interface MatchClause {
  at: number;
  kind: 'match';
  optional: boolean;
  /** One relationship may serve twice. */
  repeatable?: boolean;
  paths: PathSyntax[];
  where?: Term;
}

export interface Projection {
  at: number;
  kind: 'with' | 'return';
  distinct: boolean;
  star: boolean;
  items: { term: Term; alias?: Name }[];
  order: { term: Term; descending: boolean }[];
  skip?: number;
  limit?: number;
  ties: boolean;
  where?: Term;
}

export type Clause =
  | MatchClause
  | Projection
  | { at: number; kind: 'unwind'; list: Term; alias: Name }
  | { at: number; kind: 'subquery'; clauses: Clause[] }
  | { at: number; kind: 'procedure'; name: string };
