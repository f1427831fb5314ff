import type { Label } from '../../api/learning.js';
import type { BinaryExample } from '../../learning/logistic.js';
import type { Weights } from '../../learning/Weights.js';
import { type ReadLabel, readLabel } from '../feedback/readLabel.js';
import type { PipelineContext } from '../PipelineContext.js';
import { type Example, exampleOf } from './Example.js';
import { type Use, usesIn } from './familiarity.js';
import { idleExamples } from './judgeExamples.js';
import { examplesOf, study } from './study.js';

/** What one label can teach each model. */
export interface Lesson {
  label: Label;
  read: ReadLabel;
  weight: number;
  parser: Example[];
  idle: BinaryExample[];
  uses: Use[];
  hops: number | null;
  complex: boolean | null;
  useful: boolean;
}

const modelLabelWeight = 0.3;

export async function lessonOf(label: Label, context: PipelineContext): Promise<Lesson> {
  const read = await readLabel(label, context);
  const hops = label.hops ?? (label.verdict === 'right' ? label.chain?.length : undefined) ?? null;
  const complex = label.route ? label.route === 'complex' : hops ? hops > context.settings.simpleMaxHops : null;
  const weight = label.source === 'person' ? 1 : modelLabelWeight;
  return {
    label,
    read,
    weight,
    parser: [],
    idle: [],
    uses: [],
    hops,
    complex,
    useful: complex !== null || !read.target,
  };
}

/** Searches a lesson's question with these weights, and adds what that shows. */
export async function studyLesson(lesson: Lesson, weights: Weights, { settings }: PipelineContext): Promise<void> {
  const { label, read, weight } = lesson;
  if (!read.target) return;
  const studied = await study(read.understand(weights), read.target, settings.default.beamWidth);
  const [meant] = studied.meant;
  if (!meant) return;
  lesson.useful = true;
  if (label.verdict === 'wrong') {
    const example = exampleOf(
      studied.found,
      (reading) => !studied.meant.includes(reading),
      studied.scorer,
      true,
      weight,
    );
    if (example) lesson.parser.push(example);
    return;
  }
  lesson.parser.push(...examplesOf(studied, true, weight));
  const { question } = read.linked;
  const isExact = studied.grades.get(meant)! > 0.9;
  lesson.idle = idleExamples(meant, question, weight);
  lesson.uses = isExact ? usesIn(meant, question) : [];
  // Without a stated route or length, the best reading that reaches the answers gives one, as in the paper.
  if (lesson.hops === null && isExact && meant.draft.places[0]!.thing) {
    lesson.hops = meant.draft.places.length - 1;
    lesson.complex ??= lesson.hops > settings.simpleMaxHops;
  }
}
