import type { NodeRef } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import type { Schema } from '../../api/schema.js';
import { buildAdjacency } from '../../graph/buildAdjacency.js';
import { type Graph, NodeKind } from '../../graph/Graph.js';
import { deriveSchema } from '../../schema/deriveSchema.js';
import { rdf, rdfs } from '../../text/meaning/namespaces.js';
import { isFreebaseId, isMediatorId, readableName } from '../../text/meaning/readableName.js';
import { inParallel } from './inBatches.js';
import { chooseTexts, groupRows, loadTexts } from './loadTexts.js';
import { iriTerm, type Row, type Term, valuesOf } from './terms.js';
import type { Visit } from './Visit.js';

/** A graph up to this size is read whole, and has the schema that importing it would give. */
const mostWhole = 20_000;
const firstTriples = 3000;
const mostTypings = 200_000;
const mostClasses = 30;
const membersPerClass = 25;
const triplesPerClass = 1500;
const mostTypedValues = 800;
const mostNamed = 2700;

const wikidataInstanceOf = 'http://www.wikidata.org/prop/direct/P31';
const spo = ['s', 'p', 'o'];

/** No query here reads more of a large graph than a fixed number of its triples. */
export async function readRemoteSchema(visit: Visit): Promise<Schema> {
  const first = (limit: number): string => `{ SELECT ?s ?p ?o { ?s ?p ?o } LIMIT ${limit} }`;
  const [counted] = await visit.select(['total'], `SELECT (COUNT(*) AS ?total) { ${first(mostWhole + 1)} }`);
  const whole = Number(counted?.total?.value) <= mostWhole ? await optional(visit.select(spo, '?s ?p ?o')) : [];
  if (whole.length > 0) return deriveSchema(await graphOfRows(visit, [whole], new Map()));

  const { typing, sizes } = await countClasses(visit);
  const replies = [await visit.select(spo, first(firstTriples))];
  const membersOf = (id: string): string => `{ SELECT ?s { ?s <${typing}> ${iriTerm(id)} } LIMIT ${membersPerClass} }`;
  replies.push(
    ...(await inParallel([...sizes.keys()], (id) =>
      optional(visit.select(spo, `{ SELECT ?s ?p ?o { ${membersOf(id)} ?s ?p ?o } LIMIT ${triplesPerClass} }`)),
    )),
  );
  const described = new Set(replies.flat().map(({ s }) => s?.value));
  if (sizes.size > 0) replies.push(await typesOfValues(visit, replies.flat(), typing, [...sizes.keys()]));

  const classes = replies.flat().flatMap(({ p, o }) => (p?.value === typing && o?.type === 'uri' ? o.value : []));
  const graph = await graphOfRows(visit, replies, await namesOf(visit, classes));
  const sample = deriveSchema(graph);
  const shown = [
    ...sample.types.flatMap(({ samples }) => samples),
    ...sample.properties.flatMap((p) => p.commonValues),
  ];
  const unnamed = shown.filter(({ id, kind }) => kind === 'entity' && !described.has(id));
  return scaled(
    sample,
    sizes,
    await namesOf(
      visit,
      unnamed.map(({ id }) => id),
    ),
  );
}

/** A server that gives up on one of these queries leaves the schema poorer, and the graph usable. */
async function optional(rows: Promise<Row[]>): Promise<Row[]> {
  return rows.catch((error: unknown) => {
    if (error instanceof FragError && error.code === 'remote') return [];
    throw error;
  });
}

/** The largest classes among the first typings, by Wikidata's relation if that is in use. */
async function countClasses({ select }: Visit): Promise<{ typing: string; sizes: Map<string, number> }> {
  const found = await inParallel([wikidataInstanceOf, `${rdf}type`], async (typing) => {
    const typings = `{ SELECT ?o { ?s <${typing}> ?o } LIMIT ${mostTypings} }`;
    const largest = `SELECT ?o (COUNT(*) AS ?n) { ${typings} } GROUP BY ?o ORDER BY DESC(?n) LIMIT ${mostClasses}`;
    const rows = (await optional(select(['o', 'n'], largest))).filter(({ o }) => o?.type === 'uri' && iriTerm(o.value));
    return { typing, sizes: new Map(rows.map(({ o, n }) => [o!.value, Number(n?.value)])) };
  });
  return found.find(({ sizes }) => sizes.size > 0) ?? found[1]!;
}

/** The classes of a few values of each relation, and the classes above the large ones. */
async function typesOfValues(visit: Visit, rows: Row[], typing: string, classes: string[]): Promise<Row[]> {
  const links = rows.filter(({ p, o }) => o?.type === 'uri' && p?.value !== typing);
  const values = [...groupRows(links, 'p').values()].flatMap((own) => own.slice(0, 10).map(({ o }) => o!.value));
  const along = (relation: string, ids: string[]): string => {
    const terms = [...new Set(ids)].slice(0, mostTypedValues).flatMap((id) => iriTerm(id) ?? []);
    return `{ SELECT ?s (<${relation}> AS ?p) ?o { ${valuesOf('s', terms)} ?s <${relation}> ?o } LIMIT ${firstTriples} }`;
  };
  return optional(visit.select(spo, `${along(typing, values)} UNION ${along(`${rdfs}subClassOf`, classes)}`));
}

async function namesOf(visit: Visit, ids: string[]): Promise<Map<string, string>> {
  const nodes = [...new Set(ids)].slice(0, mostNamed).map((id) => visit.cache.nodeOf(id));
  await loadTexts(visit, nodes, 'name');
  return new Map(nodes.map(({ id, name }) => [id, name]));
}

/** Each reply's blank nodes are its own. */
async function graphOfRows(visit: Visit, replies: Row[][], knownNames: Map<string, string>): Promise<Graph> {
  const rows = replies.flat();
  await visit.relations.learn(visit, [...groupRows(rows, 'p').keys()]);
  const relations = visit.relations.list.map((relation) => ({ ...relation, triples: 0 }));
  const texts = groupRows(
    rows.flatMap(({ s, p, o }) => (visit.profile.roles.has(p?.value ?? '') ? { s, p, text: o } : [])),
    's',
  );
  const nodes: { id: string; name: string; kind: NodeKind }[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (term: Term, reply: number): number => {
    const literal = term.type === 'uri' ? null : visit.cache.nodeOfTerm(term);
    const id = literal?.id ?? (term.type === 'uri' ? term.value : `_:${reply} ${term.value}`);
    if (numbers.has(id)) return numbers.get(id)!;
    const label = knownNames.get(id) || chooseTexts(texts.get(term.value) ?? [], visit.profile).name;
    const name = label ?? (isMediatorId(id) || isFreebaseId(id) ? '' : readableName(id));
    numbers.set(id, nodes.length);
    return nodes.push(literal ?? { id, name, kind: name === '' ? NodeKind.nameless : NodeKind.entity }) - 1;
  };
  const triples = new Map<string, [number, number, number]>();
  replies.forEach((own, reply) => {
    for (const { s, p, o } of own) {
      const relation = visit.relations.numberOf(p?.value);
      if (relation === undefined || !s || !o || s.type === 'triple' || o.type === 'triple') continue;
      const triple: [number, number, number] = [numberOf(s, reply), relation, numberOf(o, reply)];
      triples.set(triple.join(), triple);
    }
  });
  for (const [, relation] of triples.values()) relations[relation]!.triples++;
  const column = (part: 0 | 1 | 2): Uint32Array => Uint32Array.from(triples.values(), (triple) => triple[part]);
  const kinds = Uint8Array.from(nodes, ({ kind }) => kind);
  return {
    ...buildAdjacency({ heads: column(0), relations: column(1), tails: column(2) }, kinds, relations.length),
    relations,
    id: (node) => nodes[node]!.id,
    name: (node) => nodes[node]!.name,
    aliases: (node) => chooseTexts(texts.get(nodes[node]!.id) ?? [], visit.profile).aliases,
    find: (id) => numbers.get(id) ?? -1,
  };
}

/** The sample's counts, grown to the sizes of the classes. */
function scaled({ types, properties }: Schema, sizes: Map<string, number>, names: Map<string, string>): Schema {
  const named = <Ref extends NodeRef>(node: Ref): Ref => ({ ...node, name: names.get(node.id) || node.name });
  const counts = new Map(
    types.map(({ id, count, members }) => {
      const classes = members.kind === 'declared' ? members.classes : [];
      return [id, Math.max(count, ...classes.map((one) => sizes.get(one) ?? 0))];
    }),
  );
  const factors = new Map(types.map(({ id, count }) => [id, counts.get(id)! / count]));
  return {
    types: types.map((type) => ({ ...type, count: counts.get(type.id)!, samples: type.samples.map(named) })),
    properties: properties.map((property) => {
      const grown = (count: number): number => Math.round(count * factors.get(property.owner)!);
      const { facts, holders, distinctValues, commonValues } = property;
      return {
        ...property,
        facts: grown(facts),
        holders: grown(holders),
        // Values that seldom repeat in the sample go on being new.
        distinctValues: distinctValues > facts / 2 ? grown(distinctValues) : distinctValues,
        commonValues: commonValues.map(named),
      };
    }),
    vocabulary: [],
    sampled: true,
  };
}
