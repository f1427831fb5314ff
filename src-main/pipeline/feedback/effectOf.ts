import type { Rival } from '../../api/answer.js';
import type { Label, LabelEffect } from '../../api/learning.js';
import { answerQuestion } from '../answerQuestion.js';
import type { PipelineContext } from '../PipelineContext.js';
import { readingOf, rivalOf } from '../reply/answerWithPlan.js';
import { plansOf } from './correctionsFor.js';
import { readLabel } from './readLabel.js';

const mostOffered = 4;

/** What a label that has just been stored does to its own question, or why it does nothing. */
export async function effectOf(label: Label, context: PipelineContext): Promise<LabelEffect> {
  const { source, settings, cancellation } = context;
  const effect = (applied: boolean, message: string, rivals: Rival[] = []): LabelEffect => ({
    applied,
    message,
    rivals,
  });
  if (label.source === 'model') return effect(false, 'Saved. A model’s label counts once you retrain.');
  const read = await readLabel(label, context);
  if (!read.target && !label.plan) {
    if (label.answers?.length === 0 && label.verdict === 'right')
      return effect(true, 'Saved. This question is declined from now on.');
    const applies = !!label.route || !!label.topics?.some(({ mention }) => mention);
    return effect(applies, applies ? 'Saved. It counts from now on.' : 'Saved. It counts once you retrain.');
  }
  if (label.verdict === 'wrong') {
    const previous = label.follows && { question: '', plan: label.follows };
    const now = await answerQuestion({ question: label.question, preset: 'default', route: 'auto', previous }, context);
    return effect(
      true,
      now.abstained
        ? 'Saved. This question is declined until you say what is right.'
        : `Saved. It is now read as: ${now.reading!.text}.`,
    );
  }
  const plans = await plansOf(label, read, context);
  if (!plans[0])
    return effect(
      false,
      'Saved, but no reading of the question gives that answer, so nothing changes. Edit the reading, or teach a word.',
    );

  const rivals: Rival[] = [];
  for (const plan of plans.slice(0, mostOffered * 2)) {
    const rival = await rivalOf(plan, source, settings, cancellation, { chance: 1 / plans.length });
    if (rival && rivals.length < mostOffered && !rivals.some(({ reading }) => reading.text === rival.reading.text))
      rivals.push(rival);
  }
  const message = `Saved. From now on it is read as: ${(await readingOf(plans[0], source)).text}.`;
  return rivals.length > 1
    ? effect(true, `${message} Other readings give the same answer; choose one if you meant it.`, rivals)
    : effect(true, message);
}
