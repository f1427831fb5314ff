import type { RouteChoice } from '../../api/common.js';
import type { Label } from '../../api/learning.js';
import type { Plan } from '../../api/plan.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { checkPlan } from '../../plan/checkPlan.js';
import { memoizeFor } from '../../text/memoize.js';
import { nameKey } from '../../text/tokenize.js';
import { withChanges } from '../context/swapInto.js';
import { study } from '../learn/study.js';
import { shareKind } from '../lexicon/Hop.js';
import type { Linked } from '../link/linkQuestion.js';
import type { Thing } from '../link/Thing.js';
import type { PipelineContext } from '../PipelineContext.js';
import type { Reading } from '../score/readings.js';
import type { Quantity } from '../words/quantities.js';
import { covers, overlaps } from '../words/Span.js';
import { type ReadLabel, readLabel } from './readLabel.js';

/** What people have said of this question, or of one that differs only in its names and numbers. */
export interface Corrections {
  any: boolean;
  route: RouteChoice;
  /** The plan is null where they said that the graph has no answer. */
  meant: { plan: Plan | null; things: Thing[] } | null;
  rejects(reading: Reading): boolean;
}

/** A question with its names and numbers blanked, and what stood in the blanks. */
interface Form {
  text: string;
  blanks: (Thing | Quantity)[];
}

const blank = '\u0000';
const mostChecked = 12;
const mostHeard = 5;
/** Plans that reach the same answers by chance score far below the one that was meant. */
const farFetched = 14;

const keyOf = memoizeFor((label: Label): string => nameKey(label.question));
const readLabels = memoizeFor<GraphSource, WeakMap<Label, { read: ReadLabel; form: Form; plans?: Plan[] }>>(
  () => new WeakMap(),
);

function formOf({ question, things }: Linked): Form {
  const blanks: Form['blanks'] = [];
  const sure = things.filter(({ chance, from, to }) => chance >= 0.5 && from < to);
  for (const one of [...sure, ...question.quantities])
    if (!blanks.some((other) => overlaps(other, one))) blanks.push(one);
  const words = question.words.flatMap(({ text, at }) =>
    blanks.some(({ from }) => from === at) ? blank : blanks.some((one) => covers(one, at)) ? [] : text,
  );
  return { text: words.join(' '), blanks: blanks.sort((first, second) => first.from - second.from) };
}

/** A plan for one question, with what stands in another's blanks. Null if those are not of the same sorts, or one is not in the plan. */
function refilled(plan: Plan, old: Form, now: Form): Plan | null {
  const valueOf = (one: Thing | Quantity): unknown =>
    'op' in one ? one.value : one.is.kind === 'value' ? one.is.value : undefined;
  const idOf = (one: Thing | Quantity): string | undefined =>
    'is' in one && one.is.kind === 'entities' ? one.is.ids[0] : undefined;
  const isAlike = (one: Thing | Quantity, other: Thing | Quantity): boolean =>
    'is' in one && 'is' in other
      ? one.is.kind === other.is.kind && (one.kinds.length === 0 || shareKind(one.kinds, other.kinds))
      : !('is' in one || 'is' in other) && typeof one.value === typeof other.value;
  if (!old.blanks.every((one, at) => isAlike(one, now.blanks[at]!))) return null;
  const waiting = new Set(
    [...old.blanks.keys()].filter(
      (at) => valueOf(old.blanks[at]!) !== valueOf(now.blanks[at]!) || idOf(old.blanks[at]!) !== idOf(now.blanks[at]!),
    ),
  );
  const replacing = (test: (one: Thing | Quantity) => boolean): Thing | Quantity | undefined => {
    const at = old.blanks.findIndex(test);
    waiting.delete(at);
    return now.blanks[at];
  };
  const changed = withChanges(plan, (piece) => {
    if (piece.kind === 'entities')
      return {
        ...piece,
        ids: [
          ...new Set(
            piece.ids.flatMap((id) => {
              const other = replacing((one) => 'is' in one && one.is.kind === 'entities' && one.is.ids.includes(id));
              return other && 'is' in other && other.is.kind === 'entities' ? other.is.ids : id;
            }),
          ),
        ],
      };
    if (piece.kind !== 'compare' || piece.right.kind !== 'constant') return piece;
    const { value } = piece.right;
    const other = replacing((one) => valueOf(one) === value);
    return other ? { ...piece, right: { kind: 'constant', value: valueOf(other) as typeof value } } : piece;
  });
  return waiting.size === 0 ? changed : null;
}

/** The plans that a label speaks of, likeliest first: its own, or those that give what it gives. */
export async function plansOf(
  label: Label,
  { target, understand }: ReadLabel,
  context: PipelineContext,
): Promise<Plan[]> {
  const { source, settings } = context;
  if (label.plan) {
    try {
      checkPlan(label.plan, await source.schema(), source.relations);
      return [label.plan];
    } catch {
      // The graph has changed under it, so its answers must speak for it.
    }
  }
  if (!target) return [];
  const { found, meant, grades } = await study(understand(), target, settings.default.beamWidth * 2);
  const floor = label.verdict === 'wrong' || label.chain ? -Infinity : (found[0]?.score ?? 0) - farFetched;
  const fitting = meant.filter(
    (reading) => reading.score > floor && (label.verdict === 'right' || grades.get(reading)! > 0.9),
  );
  return [...new Map(fitting.map(({ key, plan }) => [key, plan])).values()];
}

export function correctedRoute(question: string, labels: readonly Label[]): RouteChoice {
  const key = nameKey(question);
  return labels.findLast((label) => label.source === 'person' && label.route && keyOf(label) === key)?.route ?? 'auto';
}

export async function correctionsFor(
  linked: Linked,
  previous: Plan | undefined,
  context: PipelineContext,
): Promise<Corrections> {
  const rejected: ((reading: Reading) => boolean)[] = [];
  const corrections: Corrections = {
    any: false,
    route: 'auto',
    meant: null,
    rejects: (reading) => rejected.some((test) => test(reading)),
  };
  if (context.labels.length === 0) return corrections;
  const key = nameKey(linked.question.text);
  const form = formOf(linked);
  const parts = form.text.split(blank);
  const fits = (label: Label): boolean =>
    label.source === 'person' &&
    keyOf(label).startsWith(parts[0]!) &&
    keyOf(label).endsWith(parts.at(-1)!) &&
    (!label.follows || JSON.stringify(label.follows) === JSON.stringify(previous));
  const personal = context.labels.filter(fits).reverse();
  const same = personal.filter((label) => keyOf(label) === key);
  // Answers only hint at a plan. Once training has weighed an imported hint against the other labels, it speaks for no other question.
  const weighedUntil = context.adapted?.weighedUntil;
  const speaks = (label: Label): boolean =>
    !!label.plan || !!label.answerId || weighedUntil === undefined || label.createdAt > weighedUntil;
  const known = readLabels(context.source);
  let [checked, heard] = [0, 0];
  for (const label of same.length > 0 ? same : form.blanks.length > 0 ? personal.filter(speaks) : []) {
    if (!known.has(label)) {
      if (++checked > mostChecked) break;
      const read = await readLabel(label, context);
      known.set(label, { read, form: formOf(read.linked) });
    }
    const entry = known.get(label)!;
    if (same.length === 0 && entry.form.text !== form.text) continue;
    corrections.any ||= entry.read.target !== null;
    if (corrections.route === 'auto') corrections.route = label.route ?? 'auto';
    entry.plans ??= await plansOf(label, entry.read, context);
    const plans = same.length > 0 ? entry.plans : entry.plans.flatMap((plan) => refilled(plan, entry.form, form) ?? []);
    const things = (same.length > 0 ? entry.form : form).blanks.filter((one) => 'is' in one);
    if (label.verdict === 'wrong') {
      const keys = new Set(plans.map((plan) => JSON.stringify(plan)));
      const { target } = entry.read;
      rejected.push(
        (reading) =>
          keys.has(reading.key) ||
          (same.length > 0 &&
            !!target &&
            !!reading.outcome &&
            !label.chain &&
            target.grade(reading.result!, reading) > 0.9),
      );
    } else if (
      rejected.length === 0 ||
      !plans.some((plan) => corrections.rejects({ key: JSON.stringify(plan), outcome: null } as Reading))
    ) {
      const isEmpty = same.length > 0 && label.answers?.length === 0 && !entry.read.target && !label.plan;
      if (plans[0] || isEmpty) corrections.meant ??= { plan: plans[0] ?? null, things };
    }
    if (corrections.meant || ++heard === mostHeard) break;
  }
  return corrections;
}
