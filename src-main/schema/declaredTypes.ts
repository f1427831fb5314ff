import { edgeType, endRelation } from '../graph/edgeNodes.js';
import { firstEdge, type Graph, NodeKind, stepOf, targetsOf } from '../graph/Graph.js';
import { spacedWords } from '../text/meaning/relationName.js';
import { nameKey } from '../text/tokenize.js';
import { labelOf } from './labels.js';
import { isStandardTyping, isSubclass, soundsLikeTyping } from './relationSense.js';
import type { TypeDraft } from './TypeDraft.js';

/** Wikidata has a hundred thousand classes. The rest are still asked about through the relation that gives them. */
const mostClasses = 400;
const mostWiderClasses = 100;
const mostAncestors = 200;
const ownClassPrefix = 'type:';

export interface DeclaredTypes {
  types: TypeDraft[];
  /** The relations that say nothing beyond these types. */
  spentRelations: Set<number>;
}

/** The classes that the source puts things in, with the wider classes above them. */
export function declaredTypes(graph: Graph): DeclaredTypes {
  const { relations, sizes } = findClasses(graph);
  const upward = relationsWhere(graph, isSubclass).map((relation) => stepOf(relation, false));
  const widerThan = (node: number): number[] =>
    upward.flatMap((step) => [...targetsOf(graph, node, step)]).filter((wider) => wider !== node);

  const below = new Map<number, number[]>();
  for (const node of sizes.keys()) {
    for (const wider of reach([node], widerThan)) {
      if (graph.kinds[wider] === NodeKind.entity && !below.get(wider)?.push(node)) below.set(wider, [node]);
    }
  }
  const totals = new Map([...below].map(([node, all]) => [node, all.reduce((sum, one) => sum + sizes.get(one)!, 0)]));
  const largest = (nodes: number[], most: number): number[] =>
    nodes.sort((first, second) => totals.get(second)! - totals.get(first)!).slice(0, most);
  const onlyWider = [...below.keys()].filter((node) => !sizes.has(node));
  const kept = [...largest([...sizes.keys()], mostClasses), ...largest(onlyWider, mostWiderClasses)];
  const places = new Map(kept.map((node, place) => [node, place]));

  const parentsOf = (node: number): number[] =>
    reach(widerThan(node), (wider) => (places.has(wider) ? [] : widerThan(wider))).filter(
      // Of two classes that each lie within the other, only the earlier is a parent.
      (wider) =>
        places.has(wider) && (places.get(wider)! < places.get(node)! || !reach([wider], widerThan).includes(node)),
    );
  const relationIds = relations.map((relation) => graph.relations[relation]!.id);
  const types = kept.map((node): TypeDraft => {
    const [id, name] = [graph.id(node), graph.name(node)];
    const classes = new Set([node, ...below.get(node)!]);
    return {
      id,
      label: id.startsWith(ownClassPrefix) ? id.slice(ownClassPrefix.length) : labelOf(id, name),
      name: spacedWords(name).replace(/\b\p{Lu}\p{Ll}+\b/gu, (word) => word.toLowerCase()),
      synonyms: (graph.aliases?.(node) ?? []).filter((alias) => nameKey(alias) !== nameKey(spacedWords(name))),
      parents: parentsOf(node).map((parent) => graph.id(parent)),
      members: { kind: 'declared', relations: relationIds, classes: [...classes].map((one) => graph.id(one)) },
    };
  });
  const isSpent = (relation: number): boolean => {
    const { id, triples } = graph.relations[relation]!;
    const step = stepOf(relation, true);
    const told = kept.reduce((sum, node) => sum + targetsOf(graph, node, step).length, 0);
    // A triple file's own "type" or "instance of" is a word that its owner will ask with.
    const isMachinery = /(rdf-syntax-ns#|rdf:|object.)type$/.test(id) || types.some(isOwnClass);
    return isMachinery && told === triples;
  };
  return { types, spentRelations: new Set(relations.filter(isSpent)) };
}

function isOwnClass({ id }: TypeDraft): boolean {
  return id.startsWith(ownClassPrefix);
}

/** One type for each relation whose edges have nodes. */
export function edgeTypes(graph: Graph): TypeDraft[] {
  const ids = new Set(graph.relations.map(({ id }) => id));
  return graph.relations
    .filter(({ id }) => ids.has(endRelation(id, 'from')))
    .map(({ id, name, aliases }) => ({
      id: edgeType(id),
      label: `${labelOf(id, name).replaceAll(' ', '_')}_edge`,
      name,
      synonyms: aliases,
      parents: [],
      members: { kind: 'inferred', steps: [{ relation: endRelation(id, 'from'), inverse: false }] },
      edgesOf: id,
    }));
}

function relationsWhere(graph: Graph, test: (relation: Graph['relations'][number]) => boolean): number[] {
  return [...graph.relations.keys()].filter((relation) => test(graph.relations[relation]!));
}

/** The relations that give classes, and how many things each class has directly. */
function findClasses(graph: Graph): { relations: number[]; sizes: Map<number, number> } {
  const standard = relationsWhere(graph, (relation) => isStandardTyping(relation) && !relation.bookkeeping);
  if (standard.length > 0) return { relations: standard, sizes: classSizes(graph, standard) };
  const relations = relationsWhere(graph, soundsLikeTyping).filter((relation) => {
    // In an ontology, "is a" runs between thousands of terms, and none of them is a kind of record.
    const classes = classSizes(graph, [relation]).size;
    return classes <= 50 || graph.relations[relation]!.triples >= 10 * classes;
  });
  return { relations, sizes: classSizes(graph, relations) };
}

function classSizes(graph: Graph, relations: number[]): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const relation of relations) {
    const step = stepOf(relation, true);
    for (let node = 0; node < graph.nodeCount; node++) {
      if (graph.kinds[node] !== NodeKind.entity) continue;
      const start = firstEdge(graph, node, step);
      if (start === graph.offsets[node + 1] || graph.steps[start] !== step) continue;
      sizes.set(node, (sizes.get(node) ?? 0) + firstEdge(graph, node, step + 1) - start);
    }
  }
  return sizes;
}

/** The starts and what `next` leads to from them, nearest first. */
function reach(starts: number[], next: (node: number) => number[]): number[] {
  const reached = new Set(starts);
  for (const node of reached) {
    if (reached.size >= mostAncestors) break;
    for (const further of next(node)) reached.add(further);
  }
  return [...reached];
}
