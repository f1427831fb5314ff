import type { Condition, Expression } from '../../api/plan.js';
import type { Definition } from '../../learning/AdaptedModel.js';
import { stemOf } from '../../text/english.js';
import { nameKey } from '../../text/tokenize.js';
import type { PipelineContext } from '../PipelineContext.js';
import { trialBounds } from '../Understanding.js';
import type { Word } from '../words/Question.js';
import type { Lesson } from './Lesson.js';

/** The thresholds that would make one label's answers right: from just over `above` to `upTo`. `sign` is -1 where the word picks small values. */
interface Gap {
  word: string;
  type: string;
  relation: string;
  sign: 1 | -1;
  above: number;
  upTo: number;
}

const leastLabels = 2;
const leastAgreement = 0.75;
const mostReadings = 6;

/** Words such as "major" in "major cities", which qualify a type and mean nothing to the graph. */
function qualifiersOf({ read: { linked } }: Lesson): Word[] {
  const { words, content, cues } = linked.question;
  return content.filter(
    ({ at, kind, inSchema }) =>
      /^(noun|adjective)$/.test(kind) &&
      !inSchema &&
      words[at + 1]?.inSchema === 'type' &&
      !cues.some(({ from, to }) => at >= from && at < to),
  );
}

async function gapsOf(lesson: Lesson, word: Word, context: PipelineContext): Promise<Gap[]> {
  const { source, settings, cancellation } = context;
  const wanted = new Set(lesson.label.answers!.map(({ id, name }) => nameKey(name ?? id)));
  const understanding = lesson.read.understand();
  for (const { plan, result, answer, draft } of await understanding.score(
    understanding.propose(settings.default.beamWidth).drafts,
    mostReadings,
  )) {
    const [kind] = answer.hop.kinds;
    const listed = new Set(result?.rows.map(([cell]) => nameKey(String(cell!.value))));
    const first = plan.kind === 'query' ? plan.columns[0]! : null;
    if (
      plan.kind !== 'query' ||
      first?.kind !== 'node' ||
      plan.limit ||
      plan.groupBy ||
      !kind ||
      (draft.claimed & word.bit) !== 0 ||
      ![...wanted].every((name) => listed.has(name))
    )
      continue;
    const gaps: Gap[] = [];
    for (const { relation } of lesson.read.linked.lexicon.schema.properties.filter(
      ({ owner, valueType, role }) => owner === kind.type.id && valueType === 'number' && !role,
    )) {
      const { rows } = await source.run(
        { ...plan, columns: [first, { kind: 'property', node: first.node, relation }] },
        trialBounds(cancellation),
      );
      for (const sign of [1, -1] as const) {
        // Of namesakes, one is enough to put the name among the answers.
        const best = new Map<string, number>();
        for (const [name, value] of rows.map((row) => row.map((cell) => cell.value)))
          if (typeof value === 'number')
            best.set(nameKey(String(name)), Math.max(best.get(nameKey(String(name))) ?? -Infinity, value * sign));
        const values = (inside: boolean): number[] =>
          [...best].filter(([name]) => wanted.has(name) === inside).map(([, value]) => value);
        gaps.push({
          word: word.text,
          type: kind.type.id,
          relation,
          sign,
          above: Math.max(...values(false)),
          upTo: Math.min(...values(true)),
        });
      }
    }
    return gaps;
  }
  return [];
}

/** The number with the fewest digits in a gap. */
function roundestIn(above: number, upTo: number): number {
  for (let step = 10 ** Math.ceil(Math.log10(Math.abs(upTo) + 1)); step > 1e-6; step /= 10) {
    for (const unit of [step, step / 2]) {
      const round = Number((Math.floor(upTo / unit) * unit).toPrecision(12));
      if (round > above) return round;
    }
  }
  return upTo;
}

function definitionOf(gaps: Gap[]): { definition: Definition; support: number } | null {
  const holding = (threshold: number): Gap[] =>
    gaps.filter(({ above, upTo }) => above < threshold && threshold <= upTo);
  const agreeing = gaps.map(({ upTo }) => holding(upTo)).sort((first, second) => second.length - first.length)[0]!;
  const telling = agreeing.filter(({ above, upTo }) => Number.isFinite(above) && Number.isFinite(upTo));
  if (telling.length < leastLabels || agreeing.length < gaps.length * leastAgreement) return null;
  const [{ word, type, relation, sign }] = gaps as [Gap];
  const threshold = roundestIn(
    Math.max(...agreeing.map(({ above }) => above)),
    Math.min(...agreeing.map(({ upTo }) => upTo)),
  );
  const left: Expression = { kind: 'property', node: 'it', relation };
  const condition: Condition = {
    kind: 'compare',
    op: sign > 0 ? '>=' : '<=',
    left,
    right: { kind: 'constant', value: threshold * sign },
  };
  return { definition: { word, type, condition }, support: agreeing.length };
}

/** Finds the threshold that a word such as "major" stands for, where several labels' answers agree on one. */
export async function defineWords(lessons: Lesson[], context: PipelineContext): Promise<Definition[]> {
  const listing = lessons.filter(({ label }) => label.verdict === 'right' && !label.plan && label.answers?.length);
  const uses = listing.flatMap((lesson) => qualifiersOf(lesson).map((word) => ({ lesson, word })));
  const groups = new Map<string, Gap[]>();
  for (const { lesson, word } of uses
    .filter((use) => uses.filter((other) => other.word.identity === use.word.identity).length >= leastLabels)
    .slice(-200)) {
    for (const gap of await gapsOf(lesson, word, context)) {
      const key = JSON.stringify([stemOf(gap.word), gap.type, gap.relation, gap.sign]);
      groups.set(key, [...(groups.get(key) ?? []), gap]);
    }
  }
  const found = [...groups.values()]
    .flatMap((gaps) => definitionOf(gaps) ?? [])
    .sort((first, second) => first.support - second.support);
  return [
    ...new Map(found.map(({ definition }) => [`${stemOf(definition.word)} ${definition.type}`, definition])).values(),
  ];
}
