import type { SparqlEndpoint } from '../../api/remote.js';
import { LabelRole, labelRoleOf } from '../../text/meaning/labelRoleOf.js';
import type { Literal } from '../../text/meaning/literals.js';
import { rdfs, skos } from '../../text/meaning/namespaces.js';
import { iriTerm, isLiteral, type Row } from './terms.js';
import type { Select } from './Visit.js';

/** How a graph writes names, so that they can be looked up exactly, through the server's indexes. */
export interface Profile {
  isEmpty: boolean;
  /** The properties in use that hold names, aliases and descriptions. */
  roles: Map<string, LabelRole>;
  /** Language tags in lower case, best first; '' stands for none. */
  languages: string[];
  /** Each tag or datatype that a name may have. */
  forms: Omit<Literal, 'value'>[];
  /** Where IRIs are guessed, in a graph with no names at all. */
  namespaces: string[];
}

const sampledTriples = 5000;
const sampledLabels = 30;
const mostProperties = 12;

/** Asked for by name, since a large graph's first triples may show none of them. */
const usualProperties = [
  `${rdfs}label`,
  `${skos}prefLabel`,
  `${skos}altLabel`,
  `${rdfs}comment`,
  'http://schema.org/name',
  'https://schema.org/name',
  'http://schema.org/description',
  'http://xmlns.com/foaf/0.1/name',
  'http://rdf.freebase.com/ns/type.object.name',
  'http://rdf.freebase.com/ns/common.topic.alias',
];

function commonestFirst(values: string[]): string[] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!);
}

function candidateRoles(predicates: string[], chosen: string[] = []): Map<string, LabelRole> {
  const roles = new Map<string, LabelRole>(chosen.map((property) => [property, LabelRole.preferred]));
  for (const property of [...usualProperties, ...predicates]) {
    const role = labelRoleOf(property)?.role;
    if (role === undefined || role > LabelRole.description || roles.has(property) || !iriTerm(property)) continue;
    roles.set(property, chosen.length > 0 && role < LabelRole.alias ? LabelRole.alias : role);
  }
  return new Map([...roles].slice(0, usualProperties.length + mostProperties));
}

function readLanguages(names: Row[], language: string): Pick<Profile, 'languages' | 'forms'> {
  const tags = commonestFirst(names.map((row) => row.text!['xml:lang'] ?? ''));
  const base = language.split('-')[0]!.toLowerCase();
  const related = tags.filter((tag) => tag.toLowerCase().split('-')[0] === base).slice(0, 2);
  // A sample of a graph in many languages may miss the one asked for.
  const others = tags.length > 3 ? ['en'] : related.length === 0 ? tags.filter((tag) => tag !== 'mul').slice(0, 1) : [];
  // "mul" marks a name that all languages share, and a sample need not show one.
  const languages = [...new Set([language, base, ...related, 'mul', '', ...others])];
  const datatypes = new Set(
    names.flatMap((row) => row.text!.datatype ?? []).filter((type) => type.endsWith('#string')),
  );
  return {
    languages: [...new Set(languages.map((tag) => tag.toLowerCase()))],
    forms: [...languages.map((tag) => ({ language: tag })), ...[...datatypes].map((datatype) => ({ datatype }))],
  };
}

/** Learns from two small samples. Neither reads more of a large graph than of a small one. */
export async function readProfile(select: Select, endpoint: SparqlEndpoint): Promise<Profile> {
  const triples = `SELECT ?s ?p { ?s ?p ?o } LIMIT ${sampledTriples}`;
  const sample = await select(['p', 'subject'], `SELECT ?p (SAMPLE(?s) AS ?subject) { { ${triples} } } GROUP BY ?p`);
  const predicates = sample.flatMap((row) => row.p?.value ?? []);

  const candidates = [...candidateRoles(predicates, endpoint.labelProperties)];
  const probes = candidates.map(
    ([property], index) =>
      `{ SELECT ("${index}" AS ?i) ?text { ?s ${iriTerm(property)} ?text } LIMIT ${sampledLabels} }`,
  );
  const texts = (await select(['i', 'text'], probes.join(' UNION '))).filter(({ text }) => text && isLiteral(text));
  const inUse = new Set(texts.map((row) => Number(row.i?.value)));
  const names = texts.filter((row) => candidates[Number(row.i?.value)]?.[1] !== LabelRole.description);

  const subjects = sample.flatMap(({ subject }) => (subject?.type === 'uri' ? subject.value : []));
  return {
    isEmpty: predicates.length === 0,
    roles: new Map(candidates.filter((_, index) => inUse.has(index))),
    ...readLanguages(names, endpoint.language),
    namespaces: names.length > 0 ? [] : commonestFirst(subjects.map((iri) => iri.replace(/[^/#:]*$/, ''))).slice(0, 3),
  };
}

/** The properties whose role is at most `last`, as query terms. */
export function propertiesUpTo({ roles }: Profile, last: LabelRole): string[] {
  return [...roles].flatMap(([property, role]) => (role <= last && iriTerm(property)) || []);
}
