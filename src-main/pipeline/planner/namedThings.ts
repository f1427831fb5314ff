import type { Schema } from '../../api/schema.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { firstEdge, isInverse, NodeKind, relationOf } from '../../graph/Graph.js';
import { Spelling } from '../../plan/cypher/Spelling.js';
import { typesOf } from '../../schema/typesOf.js';
import type { Linked } from '../link/linkQuestion.js';
import type { Thing } from '../link/Thing.js';
import { nameKeyOf, nameText, stringText } from './cypherText.js';

interface OwnStep {
  relation: string;
  inverse: boolean;
  /** The first node that it leads to. */
  to: number;
}

const leastChance = 0.05;
const longestName = 120;
const mostSteps = 40;
const mostSaid = 8;

export function nameOf({ topics }: Thing): string {
  return topics[0]!.entity.name;
}

/** The entities and values that a question may name, likeliest first. */
export function namedThings({ things }: Linked): Thing[] {
  return things.filter(
    (thing) =>
      thing.topics.length > 0 &&
      thing.chance >= leastChance &&
      nameOf(thing) !== '' &&
      nameOf(thing).length <= longestName,
  );
}

export function stepsOf({ nodes }: Thing, { graph }: Linked): OwnStep[] {
  const steps = new Map<number, number>();
  for (const node of nodes.slice(0, 3)) {
    for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]! && steps.size < mostSteps;) {
      steps.set(graph.steps[edge]!, graph.targets[edge]!);
      edge = firstEdge(graph, node, graph.steps[edge]! + 1);
    }
  }
  return Array.from(steps, ([step, to]) => ({
    relation: graph.relations[relationOf(step)]!.id,
    inverse: isInverse(step),
    to,
  }));
}

/** Tells a model how a query finds the thing; empty if no property holds it. */
export function nameLine(thing: Thing, linked: Linked, schema: Schema): string {
  const spelling = Spelling.of(schema);
  const name = stringText(nameOf(thing));
  const steps = stepsOf(thing, linked).filter(({ relation }) => !parseEndRelation(relation));
  if (thing.is.kind === 'value') {
    const places = steps.flatMap(({ relation, to }) => {
      const [property] = spelling.properties(relation, typesOf(linked.graph, schema, to)[0]);
      const owner = spelling.type(property?.owner);
      if (!property || !owner) return [];
      const holder =
        owner.edgesOf === undefined ? nameText(owner.label) : `[:${nameText(spelling.relationLabel(owner.edgesOf))}]`;
      return `${holder}.${nameText(property.label)}`;
    });
    return places.length > 0 ? `${name} is a value of ${places.slice(0, mostSaid).join(', ')}` : '';
  }
  const type = thing.kinds[0]?.type;
  const key = nameKeyOf(schema, type);
  const label = type ? `:${nameText(type.label)}` : '';
  const node = key === undefined ? `(a${label}) WHERE name(a) = ${name}` : `(${label} {${nameText(key)}: ${name}})`;
  const arrows = steps
    .filter(
      ({ relation, to }) => linked.graph.kinds[to] !== NodeKind.literal && spelling.properties(relation).length > 0,
    )
    .map(
      ({ relation, inverse }) =>
        `${inverse ? '<-' : ''}${nameText(spelling.relationLabel(relation))}${inverse ? '' : '->'}`,
    );
  // A type's own node is linked by its name too, and no query needs it.
  if (!type && arrows.length === 0) return '';
  return arrows.length > 0
    ? `${node} has ${arrows.slice(0, mostSaid).join(', ')}${arrows.length > mostSaid ? ' …' : ''}`
    : node;
}
