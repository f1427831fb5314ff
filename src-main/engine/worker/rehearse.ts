import { pipelineSettings } from '../../api/pipelineSettings.js';
import { answerQuestion } from '../../pipeline/answerQuestion.js';
import { noLessons } from './Learnt.js';
import { sourceOfTriples } from './openSource.js';

/** Answers a question for nobody, which loads the built-in model and the word lists before the first real one. */
export async function rehearse(): Promise<void> {
  const source = await sourceOfTriples([['Emma', 'author', 'Jane Austen']]);
  const cancellation = new AbortController().signal;
  await answerQuestion(
    { question: 'Who wrote Emma?', preset: 'default', route: 'auto' },
    { source, settings: pipelineSettings.parse({}), ...noLessons, neural: {}, cancellation },
  );
}
