import type { Table } from '../../api/answer.js';
import type { NodeRef, Path, StepRef } from '../../api/common.js';
import type { FactGroup, Neighbour } from '../../api/explore.js';
import type { Schema } from '../../api/schema.js';
import { pathOf } from '../../graph/describePath.js';
import { findPaths } from '../../graph/findPaths.js';
import type { Cancellation, GraphSource } from '../../graph/GraphSource.js';
import type { Cell } from '../../graph/PlanResult.js';
import { listText, numberText, plural, singular } from '../../plan/say/grammar.js';
import { relationPhrase } from '../../schema/relationPhrase.js';
import { Evidence } from './Evidence.js';
import type { Found } from './Found.js';
import { computed, tableOf } from './NamedPlan.js';
import { replyOf } from './replyOf.js';

const factsPerRelation = 25;
const mostNamelessOpened = 20;
const mostSaid = 12;

/** An entity's facts, a row each: the value, what it is to the entity, and what the edge says of itself. */
export async function answerDescribe(id: string, source: GraphSource, score: number): Promise<Found> {
  const { entity, facts } = await source.explorer.facts(id, factsPerRelation);
  const subject = refOf(entity);
  const groups = facts.toSorted((a, b) => Number(a.step.inverse) - Number(b.step.inverse));
  // An edge with no direction is stored both ways, and said once.
  const contentOf = ({ step, neighbours }: FactGroup): string =>
    [step.relation, ...neighbours.map((one) => one.id)].join();
  const outgoing = new Set(facts.filter(({ step }) => !step.inverse).map(contentOf));
  const isMirror = (group: FactGroup): boolean => group.step.inverse && outgoing.has(contentOf(group));

  const rows: Cell[][] = [];
  const paths: Path[] = [];
  const lines: string[] = [];
  let opened = 0;
  for (const { step, total, neighbours } of groups.filter((group) => !isMirror(group))) {
    const texts: string[] = [];
    for (const neighbour of neighbours) {
      const isNameless = neighbour.kind === 'nameless' && opened++ < mostNamelessOpened;
      const name = isNameless ? await namelessText(neighbour.id, id, source) : neighbour.name;
      const details = edgeText(neighbour);
      rows.push([{ value: name, node: { ...refOf(neighbour), name } }, computed(roleText(step)), computed(details)]);
      paths.push(pathOf([subject, refOf(neighbour)], [step]));
      if (name !== '' && name !== entity.name) texts.push(details ? `${name} (${details})` : name);
    }
    if (texts.length > 0)
      lines.push(`${roleText(step)}: ${listText(texts.slice(0, 3), total - neighbours.length + texts.length)}`);
  }
  const isCut = facts.some(({ total, neighbours }) => total > neighbours.length);
  const description = lines.some((line) => line.includes(entity.description)) ? '' : entity.description;
  const text = [description ? `${entity.name}: ${description}` : entity.name, ...lines.slice(0, mostSaid)].join('\n');
  return foundOf(
    ['value', 'property', 'details'],
    'entity',
    rows,
    paths,
    text,
    score,
    isCut ? `at most ${factsPerRelation} facts of each relation` : null,
  );
}

/** The shortest paths between two entities, a row each. */
export async function answerConnect(
  from: NodeRef,
  to: NodeRef,
  source: GraphSource,
  score: number,
  cancellation: Cancellation,
): Promise<Found> {
  const maxHops = 4;
  const search = (without: string[]): ReturnType<typeof findPaths> =>
    findPaths(source, { from: from.id, to: to.id, maxHops, limit: 10, without }, cancellation);
  // That two things are of one type is said only if nothing else joins them.
  const typing = (await source.schema()).types.flatMap(({ members }) =>
    members.kind === 'declared' ? members.relations : [],
  );
  const telling = await search([...new Set(typing)]);
  const { paths, cut } = telling.paths.length > 0 || typing.length === 0 ? telling : await search([]);
  const direct = paths[0]?.steps.length === 1 ? (await source.explorer.facts(from.id, 1000)).facts : [];
  const rows = paths.map(({ nodes, steps, text }) => {
    const between = nodes.slice(1, -1).filter(({ kind }) => kind !== 'nameless');
    const { relation, inverse, name } = steps[0] ?? { name: 'itself' };
    const group = direct.find(({ step }) => step.relation === relation && step.inverse === inverse);
    const neighbour = group?.neighbours.find(({ id }) => id === to.id);
    const link =
      between.length === 1
        ? { value: between[0]!.name, node: between[0]! }
        : computed(listText(between.map((node) => node.name)) || name);
    return [link, computed(text), computed(neighbour ? edgeText(neighbour) : null)];
  });
  const said = rows
    .slice(0, 3)
    .map(([, path, details]) => (details!.value ? `${path!.value} (${details!.value})` : path!.value));
  const none = `No path of up to ${maxHops} steps ${cut ? 'was found' : 'leads'} from ${from.name} to ${to.name}.`;
  return foundOf(
    ['through', 'path', 'details'],
    'entity',
    rows,
    paths,
    said.join('\n') || none,
    score,
    cut ? 'the shortest paths only' : null,
  );
}

/** The graph's types, largest first, with their properties. */
export function answerOutline({ types, properties }: Schema, score: number): Found {
  const things = types.filter(({ edgesOf }) => edgesOf === undefined).sort((a, b) => b.count - a.count);
  const rows = things.map(({ id, name, count }) => {
    const own = properties.filter(({ owner }) => owner === id).map((property) => property.name);
    return [name, count, own.join(', ') || null].map(computed);
  });
  const counts = things
    .slice(0, 8)
    .map(({ name, count }) => `${numberText(count)} ${count === 1 ? singular(name) : plural(name)}`);
  const more = things.length - counts.length;
  const held =
    more > 0 ? `${counts.join(', ')} and ${numberText(more)} more ${more === 1 ? 'type' : 'types'}` : listText(counts);
  const found = foundOf(
    ['type', 'count', 'properties'],
    'text',
    rows,
    [],
    held ? `It holds ${held}.` : 'It holds no things of any type.',
    score,
    null,
  );
  found.table!.types[1] = { type: 'number' };
  return found;
}

/** The last column is left out if it is empty. */
function foundOf(
  titles: string[],
  first: Table['types'][number]['type'],
  rows: Cell[][],
  paths: Path[],
  text: string,
  score: number,
  cutBy: string | null,
): Found {
  const width = rows.some((row) => row.at(-1)!.value !== null) ? titles.length : titles.length - 1;
  const evidence = new Evidence(score, null);
  const rowPaths = paths.map((path) => evidence.add([path]));
  const answers = evidence.answersOf(rows, rowPaths);
  const types = titles.slice(0, width).map((_, at) => ({ type: at === 0 ? first : ('text' as const) }));
  const table = {
    ...tableOf(
      titles.slice(0, width),
      types,
      rows.map((row) => row.slice(0, width)),
    ),
    paths: rowPaths,
  };
  return {
    ...replyOf('', answers, answers.length, null),
    text,
    table,
    paths: evidence.paths,
    chains: [],
    cutBy,
    stopped: false,
  };
}

function refOf({ id, name, kind }: NodeRef): NodeRef {
  return { id, name, kind };
}

/** What the entity is to its neighbour, or the neighbour to it. */
function roleText({ name, inverse }: StepRef): string {
  if (!inverse) return name;
  const { form, tailNoun } = relationPhrase(name);
  return form === 'noun' ? `${name.replace(/^has /, '')} of` : tailNoun ? `${tailNoun} of` : `${name} (incoming)`;
}

function edgeText({ edges = [] }: Neighbour): string | null {
  const texts = edges.map((properties) =>
    properties.map(({ name, values }) => (name === 'description' ? '' : `${name}: `) + values.join(', ')).join('; '),
  );
  return texts.filter(Boolean).join(' | ') || null;
}

/** A nameless node is known by its other facts. */
async function namelessText(id: string, from: string, source: GraphSource): Promise<string> {
  const { facts } = await source.explorer.facts(id, 3);
  return facts
    .flatMap(({ step, neighbours }) => {
      const names = neighbours.filter((other) => other.id !== from && other.name !== '').map(({ name }) => name);
      return names.length > 0 ? `${roleText(step)}: ${names.join(', ')}` : [];
    })
    .join('; ');
}
