import type { Schema, SchemaProperty, SchemaType } from '../api/schema.js';
import { parseEndRelation } from '../graph/edgeNodes.js';
import { degreeOf, type Graph, NodeKind } from '../graph/Graph.js';
import { declaredTypes, edgeTypes } from './declaredTypes.js';
import { describeProperty, nodeRefOf } from './describeProperty.js';
import { inferTypes } from './infer/inferTypes.js';
import { relationLabels, uniqueLabels } from './labels.js';
import { Membership, type NodeSets } from './Membership.js';
import type { PropertyTally } from './PropertyTally.js';
import { tallyProperties } from './tallyProperties.js';
import type { TypeDraft } from './TypeDraft.js';

const mostSamples = 5;
const mostKept = 30;
/** Of a type's members, the share that must have a relation which belongs to another type. */
const leastBorrowed = 0.2;
const mostPerType = 150;
const crowded = 3000;
const leastOfMajor = 5;

/** Works out a graph's types and their properties, in time linear in its size. It holds every relation, searched or not. */
export function deriveSchema(graph: Graph): Schema {
  const declared = declaredTypes(graph);
  const stated = [...declared.types, ...edgeTypes(graph)];
  const statedMembership = new Membership(graph, stated);
  // A key that names no row of its table stands for nothing in the data, and must not be counted as a row.
  const tables = new Set(declared.types.map(({ id }) => id));
  const isMissingRow = (node: number): boolean =>
    graph.kinds[node] === NodeKind.entity && tables.has(`type:${/^[^/]*(?=\/)/.exec(graph.id(node))?.[0]}`);
  const inferred = inferTypes(
    graph,
    (node) => stated.length > 0 && (statedMembership.setOf(node) !== 0 || isMissingRow(node)),
    (relation) => !graph.relations[relation]!.bookkeeping && !declared.spentRelations.has(relation),
    new Set(declared.types.map(({ name }) => name.toLowerCase())),
  );

  const drafts = [...stated, ...inferred];
  const membership = new Membership(graph, drafts);
  const setOf = membership.allSets();
  const { sets } = membership;
  const { types, sizes } = countMembers(graph, drafts, sets, setOf);

  const all = tallyProperties(graph, sets, setOf);
  const minor = all.length > crowded ? minorTypes(types, sets, sizes) : new Set();
  const tallies = all.filter(({ type, relation }) => !declared.spentRelations.has(relation) && !minor.has(type));
  const labels = relationLabels(graph.relations, declared.spentRelations);
  const properties = worthListing(graph, types, tallies).map((tally) =>
    describeProperty(graph, { types, sets }, tally, labels[tally.relation]!),
  );
  return { types, properties: withOneKeyEach(properties), vocabulary: [] };
}

/** A rank may run 1, 2, 3 just as the ids do. The key is then the one that is called so, or else the first. */
function withOneKeyEach(properties: SchemaProperty[]): SchemaProperty[] {
  const keys = new Map<string, SchemaProperty>();
  const isCalledKey = ({ name }: SchemaProperty): boolean => /(id|key|code)$/i.test(name);
  for (const key of properties.filter(({ role }) => role === 'key')) {
    const earlier = keys.get(key.owner);
    if (!earlier || (isCalledKey(key) && !isCalledKey(earlier))) keys.set(key.owner, key);
  }
  return properties.map((one) =>
    one.role === 'key' && keys.get(one.owner) !== one ? { ...one, role: undefined } : one,
  );
}

/** The best connected members are the samples: first those that have words for a name and are nothing else besides. */
function countMembers(
  graph: Graph,
  drafts: TypeDraft[],
  sets: number[][],
  setOf: NodeSets,
): { types: SchemaType[]; sizes: Uint32Array } {
  const sizes = new Uint32Array(sets.length);
  const samples = drafts.map((): number[] => []);
  // For each set, the degree that a node must pass to be a sample of any of its types.
  const bars = new Uint32Array(sets.length);
  const barOf = (type: number): number =>
    samples[type]!.length < mostKept ? 0 : degreeOf(graph, samples[type]!.at(-1)!);
  for (let node = 0; node < setOf.length; node++) {
    const set = setOf[node]!;
    const degree = degreeOf(graph, node);
    sizes[set]!++;
    if (set === 0 || degree <= bars[set]! || graph.kinds[node] !== NodeKind.entity) continue;
    for (const type of sets[set]!) {
      const best = samples[type]!;
      best.splice(best.findLastIndex((other) => degreeOf(graph, other) >= degree) + 1, 0, node);
      best.length = Math.min(best.length, mostKept);
    }
    bars[set] = Math.min(...sets[set]!.map(barOf));
  }
  const counts = new Uint32Array(drafts.length);
  sets.forEach((types, set) => types.forEach((type) => (counts[type]! += sizes[set]!)));
  const isPlain = (node: number): number =>
    Number(/\p{L}/u.test(graph.name(node))) * 2 +
    Number(sets[setOf[node]!]!.filter((type) => drafts[type]!.parents.length === 0).length === 1);
  const unique = uniqueLabels();
  const types = drafts.map((draft, type) => ({
    ...draft,
    label: unique(draft.label),
    count: counts[type]!,
    samples: samples[type]!.sort((first, second) => isPlain(second) - isPlain(first))
      .slice(0, mostSamples)
      .map((node) => nodeRefOf(graph, node)),
  }));
  return { types, sizes };
}

/** Small types whose members are all in one other type. A Freebase topic alone has a hundred of them. */
function minorTypes(types: SchemaType[], sets: number[][], sizes: Uint32Array): Set<number> {
  const around = new Map<number, number[]>();
  for (const set of sets.filter((_, at) => sizes[at]! > 0)) {
    for (const type of set.filter((one) => types[one]!.count < leastOfMajor)) {
      const isLarger = (other: number): boolean => (types[other]!.count - types[type]!.count || type - other) > 0;
      around.set(
        type,
        (around.get(type) ?? set.filter(isLarger)).filter((other) => set.includes(other)),
      );
    }
  }
  return new Set([...around.keys()].filter((type) => around.get(type)!.length > 0));
}

/**
 * Inferred types overlap by accident: a film and a tag may share a name, yet tags have no director.
 * Each relation stays with the type that has most of it. The result is in the order of the types, then of the source.
 */
function worthListing(graph: Graph, types: SchemaType[], tallies: PropertyTally[]): PropertyTally[] {
  const ownSteps = types.map(
    ({ members }) =>
      new Set(members.kind === 'inferred' ? members.steps.flatMap((step) => (step.inverse ? [] : step.relation)) : []),
  );
  const places = new Map(types.map(({ id }, type) => [id, type]));
  const mostHolders = new Map<number, number>();
  const listed = new Uint32Array(types.length);
  const isWorthListing = ({ type, relation, holders }: PropertyTally): boolean => {
    const { members, count, parents, edgesOf } = types[type]!;
    const { id } = graph.relations[relation]!;
    if (!mostHolders.has(relation) || ownSteps[type]!.has(id) || parseEndRelation(id)) return true;
    if (members.kind === 'declared' || edgesOf !== undefined) return listed[type]! < mostPerType;
    if (parents.length === 0) return holders >= Math.min(count, mostHolders.get(relation)! * 2.5) * leastBorrowed;
    const isInherited = parents.some((parent) => ownSteps[places.get(parent)!]!.has(id));
    return holders >= count * (isInherited ? leastBorrowed / 10 : leastBorrowed);
  };
  return tallies
    .sort((first, second) => second.holders - first.holders)
    .filter((tally) => {
      if (!isWorthListing(tally)) return false;
      if (!mostHolders.has(tally.relation)) mostHolders.set(tally.relation, tally.holders);
      listed[tally.type]!++;
      return true;
    })
    .sort((first, second) => first.type - second.type || first.relation - second.relation);
}
