import type { CallOutput, ParsedInput } from '../../api/contract.js';
import type { EditChoice, EditPlace } from '../../api/edit.js';
import { FragError } from '../../api/FragError.js';
import type { Plan, Query } from '../../api/plan.js';
import type { Term } from '../../api/schema.js';
import type { Cancellation, GraphSource } from '../../graph/GraphSource.js';
import type { PlanResult } from '../../graph/PlanResult.js';
import { checkPlan } from '../../plan/checkPlan.js';
import { type Choice, mapMenu, type Menu, type Value, type ValueSlot } from '../../plan/edit/Menu.js';
import { startMenu } from '../../plan/edit/nodeMenus.js';
import { Outlook } from '../../plan/edit/Outlook.js';
import { addMenu, changeMenu } from '../../plan/edit/planMenus.js';
import { roundBounds } from '../../plan/edit/roundBounds.js';
import { wordMenu } from '../../plan/edit/wordMenu.js';
import { isGrouped } from '../../plan/planParts.js';
import { entitiesOf, queryOf } from '../../plan/walkPlan.js';
import { foldText } from '../../text/tokenize.js';
import { readDate, readTime } from '../../text/values/readDate.js';
import { readNumber } from '../../text/values/readNumber.js';
import { typesOfEntities } from './typesOfEntities.js';

type Outcome = { plan: Plan } | { term: Term };
type Run = (query: Query, maxRows: number, maxMs: number) => Promise<PlanResult | null>;

const mostChoices = 60;
/** Where there are other choices too, more values would push them out of sight. */
const mostValues = { alone: 40, beside: 7 };
const mostSpread = 50_000;
const listingMs = 1500;
/** For all the counts of one menu: it should open before the user has read its first lines. */
const countingMs = 400;
const grouped = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });

async function menuAt(place: EditPlace, source: GraphSource): Promise<Menu<Outcome>> {
  if ('plan' in place) checkPlan(place.plan, await source.schema(), source.relations);
  const ids = 'plan' in place ? entitiesOf(place.plan) : [];
  const types = await typesOfEntities(source, ids);
  const names = await Promise.all(ids.map(async (id) => (await source.resolve(id))[0]?.name ?? id));
  const entities = new Map(ids.map((id, at) => [id, { name: names[at]!, types: types[at]!.map((type) => type.id) }]));
  const outlook = new Outlook(await source.schema(), entities);
  if (place.kind === 'word') return mapMenu(wordMenu(place.word, outlook), (term) => ({ term }));
  const menu: Menu<Plan> =
    place.kind === 'start'
      ? startMenu(outlook)
      : place.kind === 'add'
        ? addMenu(place.plan, place.what, outlook)
        : changeMenu(place.plan, place.part.place, outlook, place.part.link);
  return mapMenu(menu, (plan) => ({ plan }));
}

function typedValue({ type }: ValueSlot<Outcome>, text: string): Value | undefined {
  if (type === 'text') return text;
  if (type === 'time') return readTime(text) ?? undefined;
  if (type === 'date') return /^\d{1,4}$/.test(text) ? Number(text) : readDate(text, true)?.iso;
  return type === 'number' ? readNumber(text, '.')?.number : undefined;
}

/** The values of a slot, by their labels: those that the rows have, then those that the search names. */
async function valuesOf(
  slot: ValueSlot<Outcome>,
  search: string,
  source: GraphSource,
  run: Run,
): Promise<Map<Value, string>> {
  const { type, list, isBound } = slot;
  const isNamed = type === 'entity' || type === 'text';
  const values = new Map<Value, string>();
  const typed = search ? typedValue(slot, search) : undefined;
  if (typed !== undefined && !isNamed) return values.set(typed, search);

  if (list && (isNamed || !search)) {
    const [of] = list.columns;
    const left = type === 'entity' ? ({ kind: 'function', name: 'name', of: of! } as const) : of!;
    const where = search
      ? [...list.where, { kind: 'compare', op: 'contains', left, right: { kind: 'constant', value: search } } as const]
      : list.where;
    const isSpread = (isBound && type === 'number') || type === 'date';
    const cells =
      (await run({ ...list, where }, isSpread ? mostSpread : mostValues.alone, listingMs))?.rows.map(
        ([cell]) => cell!,
      ) ?? [];
    if (isSpread) {
      const numbers = cells
        .map(({ value }) => (typeof value === 'string' ? parseInt(value, 10) : value))
        .filter(Number.isFinite) as number[];
      for (const bound of roundBounds(numbers, type === 'date'))
        values.set(bound, Math.abs(bound) < 10_000 ? String(bound) : grouped.format(bound));
    } else {
      for (const { value, node } of cells) {
        if (type === 'entity' && node?.kind === 'entity') values.set(node.id, node.name);
        else if (type !== 'entity' && value !== null)
          values.set(value, typeof value === 'boolean' ? (value ? 'yes' : 'no') : (node?.name ?? String(value)));
      }
    }
  }
  if (type === 'entity' && (search || values.size === 0))
    for (const { id, name } of await source.search(search, 10)) values.set(id, name);
  if (typed !== undefined && ![...values.values()].some((label) => foldText(label) === foldText(search)))
    values.set(typed, `“${search}”`);
  return values;
}

/** Serves a menu of `plan/edit`: opens it along the trail, fills in its values, and counts what each choice would give. */
export async function listChoices(
  source: GraphSource,
  { place, trail, search: typed }: Omit<ParsedInput<'plan.choices'>, 'graph'>,
  { cancellation, counts }: { cancellation: Cancellation; counts: boolean },
): Promise<CallOutput<'plan.choices'>> {
  // One choice that the source cannot run should not cost the user the others.
  const run: Run = (query, maxRows, maxMs) =>
    source.run(query, { maxRows, maxMs, maxWork: 20_000_000, provenRows: 0, cancellation }).catch((error: unknown) => {
      if (error instanceof FragError && error.code === 'invalid-input') return null;
      throw error;
    });

  let menu = await menuAt(place, source);
  for (const key of trail) {
    const next = menu.choices[Number(key)]?.open?.();
    if (!next) throw new FragError('invalid-input', `No choice with the key "${key}" opens others here.`);
    menu = next;
  }

  const search = typed.trim();
  const words = foldText(search).split(/\s+/);
  const matching = menu.choices
    .map((choice, index) => ({ ...choice, key: String(index) }))
    .filter(({ label, detail = '' }) => words.every((word) => foldText(`${label} ${detail}`).includes(word)));
  const kept = matching.filter(({ removes, current }, index) => index < mostChoices || removes || current);
  const slot = menu.values;
  const values = slot ? [...(await valuesOf(slot, search, source, run))] : [];
  const shownValues = slot?.isBound ? values : values.slice(0, kept.length > 0 ? mostValues.beside : mostValues.alone);
  const valueChoices = shownValues.map(([value, label], index): Choice<Outcome> & { key: string } => ({
    key: `value ${index}`,
    label,
    section: slot!.section ?? '',
    current: slot!.current?.includes(value),
    outcome: slot!.outcome(value),
  }));

  const deadline = performance.now() + countingMs;
  const choices: EditChoice[] = [];
  for (const { outcome, probe, key, label, detail, section, current, removes } of slot?.section
    ? [...kept, ...valueChoices]
    : [...valueChoices, ...kept]) {
    const plan = outcome && 'plan' in outcome ? outcome.plan : undefined;
    const query = plan ? queryOf(plan) : probe;
    const left = deadline - performance.now();
    const found = counts && query && left > 0 ? await run(query, 1, Math.min(left, countingMs / 2)) : null;
    const choice: EditChoice = { key, label, detail, section, current, removes, ...outcome };
    if (found && !found.stopped) Object.assign(choice, preview(found, query!, plan));
    if (choice.count && choice.count === query?.limit && choice.result === undefined) {
      const all = await run({ ...query, order: [], limit: undefined, skip: undefined }, 0, left / 2);
      if (all && !all.stopped && all.rowCount > choice.count) choice.outOf = all.rowCount;
    }
    choices.push(choice);
  }
  return { choices, more: matching.length - kept.length + values.length - shownValues.length };
}

function preview(
  { rowCount, rows }: PlanResult,
  query: Query,
  plan: Plan | undefined,
): Pick<EditChoice, 'count' | 'result'> {
  if (plan?.kind === 'whether') return { result: rowCount > 0 };
  const isOne = plan && rowCount === 1 && (query.columns.length === 1 || !isGrouped(query));
  const cell = isOne ? rows[0]?.[0] : undefined;
  const result = cell?.node?.name ?? cell?.value;
  return { count: rowCount, result: result === null || result === '' ? undefined : result };
}
