import { parseEndRelation } from '../../graph/edgeNodes.js';
import { type Graph, isInverse, relationOf } from '../../graph/Graph.js';
import { labelRoleOf } from '../../text/meaning/labelRoleOf.js';
import { isListLink } from '../../text/meaning/lists.js';
import { own } from '../../text/meaning/namespaces.js';
import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { stepsFrom } from '../edgeGroups.js';
import { labelOfWords, uniqueLabels } from '../labels.js';
import type { TypeDraft } from '../TypeDraft.js';
import { groupSteps, type JoinRule, kindsWithin, type StepGroup, withoutMixedSteps } from './groupSteps.js';
import { type Kind, person, place } from './guessKind.js';
import { describeGroup, nameGroup, nounOfHolders, ownerInId } from './nameGroup.js';
import { sampleSteps, type StepSample } from './sampleSteps.js';

const mostGroups = 50;
const mostSubtypes = 8;
/** Freebase has thousands of types, and a cut of it a few members of each. */
const leastOfStated = 20;
const thing: Kind = { name: 'thing', synonyms: [] };

interface Family {
  kind: Kind;
  /** What its members are besides, and other families' may be too. */
  wider: Kind | null;
  group: StepGroup;
  subtypes: Family[];
}

/** Types for the things that have none, from the relations that they have. `taken` are the declared types' names. */
export function inferTypes(
  graph: Graph,
  isTyped: (node: number) => boolean,
  isTelling: (relation: number) => boolean,
  taken: ReadonlySet<string>,
): TypeDraft[] {
  const samples = sampleSteps(graph, isTyped).filter(({ step }) => {
    const { id } = graph.relations[relationOf(step)]!;
    return isTelling(relationOf(step)) && parseEndRelation(id) === null && !isListLink(id) && !id.startsWith(own.list);
  });
  // Things of every kind have names, and what typed things mostly have would draw those in.
  const isVague = ({ step, holders, typed }: StepSample): boolean =>
    !isInverse(step) && (typed > holders || labelRoleOf(graph.relations[relationOf(step)]!.id) !== null);
  const seeds = seedsOf(
    graph,
    samples.filter((sample) => !isVague(sample)),
  );
  const groups = withoutMixedSteps(graph, groupSteps(graph, seeds, joinRule(graph)).slice(0, mostGroups));
  const families = groups.map((group) => familyOf(graph, group, taken));

  // Where all things are alike and nothing names them, a description would tell nothing apart.
  if (families.length === 1 && taken.size === 0 && /^thing\b/.test(families[0]!.kind.name))
    families[0]!.kind = { name: thing.name, synonyms: ['entity', 'node'] };

  const told = new Set(groups.flatMap((group) => group.map(({ step }) => step)));
  const leavesOut = ({ nodes }: StepSample): boolean =>
    nodes.some((node) => !stepsFrom(graph, node).some((step) => told.has(step)));
  const rest = samples.filter((sample) => !told.has(sample.step) && leavesOut(sample));
  if (rest.length > 0) families.push({ kind: thing, wider: null, group: rest, subtypes: [] });
  return draftsOf(graph, mergeNamesakes(gatherKin(families, taken)));
}

function joinRule(graph: Graph): JoinRule {
  const isNamedValue = (sample: StepSample): boolean => isInverse(sample.step) && nounOfHolders(graph, sample) !== null;
  const hasOwnFacts = (group: StepGroup): boolean => group.some(({ step }) => !isInverse(step));
  return (steps, group, share) => {
    // A rating "good" and a tag "good" share a word, and nothing else.
    if (steps.every(isNamedValue) && group.every(isNamedValue)) return false;
    // Sparse graphs know a birthplace for some people and a spouse for others, and both for few.
    const isSparse = hasOwnFacts(steps) && hasOwnFacts(group) && ownerInId(graph, steps[0]!.step) === null;
    return share >= (isSparse ? 0.2 : 0.5);
  };
}

/** Steps whose ids name one owner belong together, whatever a sparse graph shows. */
function seedsOf(graph: Graph, samples: StepSample[]): StepGroup[] {
  const seeds = new Map<string | number, StepGroup>();
  for (const sample of samples) {
    const key = ownerInId(graph, sample.step) ?? sample.step;
    if (!seeds.get(key)?.push(sample)) seeds.set(key, [sample]);
  }
  return [...seeds.values()];
}

function familyOf(graph: Graph, group: StepGroup, taken: ReadonlySet<string>): Family {
  const named = (steps: StepGroup): Family => {
    const { kind: found, wider } = nameGroup(graph, steps);
    const kind = found && place.synonyms.includes(found.name) ? place : found;
    return {
      kind: kind && !taken.has(kind.name) ? kind : { name: describeGroup(graph, steps), synonyms: [] },
      wider,
      group: steps,
      subtypes: [],
    };
  };
  const family = named(group);
  const isStated = group.some(({ step }) => ownerInId(graph, step) !== null);
  const found = isStated || family.kind === person ? [] : kindsWithin(graph, group).map(named);
  const kinds = new Set(found.map((one) => one.kind.name)).size > 1 ? found : [];
  // A group with kinds within it cannot go by the name of one of them.
  const kind = kinds.some((one) => one.kind.name === family.kind.name) ? thing : family.kind;
  // Among people, the tails of "directed by" are directors.
  const roles = seedsOf(graph, group).flatMap((seed): Family[] => {
    const { step, holders } = seed[0]!;
    const name = nounOfHolders(graph, seed[0]!);
    const isMinor = isStated && (ownerInId(graph, step) === null || holders < leastOfStated);
    if (name === null || [kind.name, ...kind.synonyms].includes(name) || taken.has(name) || isMinor) return [];
    return [{ kind: { name, synonyms: [] }, wider: null, group: seed, subtypes: [] }];
  });
  const subtypes = mergeNamesakes([...kinds, ...roles]).slice(0, mostSubtypes);
  return { kind, wider: kind === thing ? null : family.wider, group, subtypes };
}

/**
 * Directors, writers and actors are all people, however few are more than one of them. A type that went by the wider
 * name and held only one of them would be counted short.
 */
function gatherKin(families: Family[], taken: ReadonlySet<string>): Family[] {
  const hasPlaces = families.some(({ wider }) => wider === place);
  const widerOf = ({ kind, wider }: Family): Kind | null =>
    hasPlaces && wider && wider.name !== kind.name && nounCategory(wider.name) === Category.location ? place : wider;
  return families.map((family): Family => {
    const kind = widerOf(family);
    if (!kind || taken.has(kind.name) || kind.name === family.kind.name) return family;
    const isAlone = !families.some(
      (other) => other !== family && [widerOf(other)?.name, other.kind.name].includes(kind.name),
    );
    if (isAlone && kind !== person)
      return { ...family, kind: { ...family.kind, synonyms: [...family.kind.synonyms, kind.name] } };
    return { kind, wider: null, group: family.group, subtypes: [{ ...family, subtypes: [] }, ...family.subtypes] };
  });
}

/** Places of birth and places of death that are both called cities are one type. */
function mergeNamesakes(families: Family[]): Family[] {
  const merged = new Map<string, Family>();
  for (const { kind, group, subtypes } of families) {
    const earlier = merged.get(kind.name);
    merged.set(kind.name, {
      kind: earlier?.kind ?? kind,
      wider: null,
      group: [...new Set([...(earlier?.group ?? []), ...group])],
      subtypes: earlier ? mergeNamesakes([...earlier.subtypes, ...subtypes]) : subtypes,
    });
  }
  return [...merged.values()];
}

function draftsOf(graph: Graph, families: Family[]): TypeDraft[] {
  const unique = uniqueLabels();
  const draftOf = ({ kind, group }: Family, parents: string[]): TypeDraft => {
    const label = unique(labelOfWords(kind.name));
    const steps = group.map(({ step }) => ({
      relation: graph.relations[relationOf(step)]!.id,
      inverse: isInverse(step),
    }));
    return { id: `urn:frag:kind:${label}`, label, ...kind, parents, members: { kind: 'inferred', steps } };
  };
  const widest = families.map((family) => draftOf(family, []));
  return [...widest, ...families.flatMap(({ subtypes }, at) => subtypes.map((one) => draftOf(one, [widest[at]!.id])))];
}
