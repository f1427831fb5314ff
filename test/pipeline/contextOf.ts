import type { Label, LabelContent } from '../../src-main/api/learning.js';
import { pipelineSettings } from '../../src-main/api/pipelineSettings.js';
import { answerQuestion } from '../../src-main/pipeline/answerQuestion.js';
import type { PipelineContext } from '../../src-main/pipeline/PipelineContext.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { type TableExtras, tablesOf } from '../support/tablesOf.js';

export function contextOf(triples: string[][], extras?: TableExtras): PipelineContext {
  return {
    source: memorySource(tablesOf(triples, extras)),
    settings: pipelineSettings.parse({}),
    adapted: null,
    labels: [],
    neural: {},
    cancellation: new AbortController().signal,
  };
}

export function ask(context: PipelineContext, question: string, entities?: string[]) {
  return answerQuestion({ question, entities, preset: 'default', route: 'auto' }, context);
}

export async function namesFor(context: PipelineContext, question: string, entities?: string[]) {
  return (await ask(context, question, entities)).answers.map(({ name }) => name).sort();
}

export function labelsOf(...contents: (Partial<LabelContent> & { question: string })[]): Label[] {
  return contents.map((content, index) => ({
    id: `${index}`,
    createdAt: '',
    source: 'person',
    verdict: 'right',
    ...content,
  }));
}

/** Rivers, bridges and towns: a made-up graph whose subject no built-in model was trained on. */
export const valley = [
  ['Orla', 'flows_through', 'Tessby'],
  ['Orla', 'flows_through', 'Marnock'],
  ['Venn', 'flows_through', 'Marnock'],
  ['Venn', 'flows_through', 'Quillon'],
  ['Orla', 'length', '"210"'],
  ['Venn', 'length', '"95"'],
  ['Venn', 'tributary_of', 'Orla'],
  ['Venn', 'dammed_in', '"1931"'],
  ['Tessby', 'county', 'Harrowmere'],
  ['Marnock', 'county', 'Harrowmere'],
  ['Quillon', 'county', 'Dunsall'],
  ['Harrowmere', 'capital', 'Marnock'],
  ['Tessby', 'population', '"5200"'],
  ['Marnock', 'population', '"81000"'],
  ['Quillon', 'population', '"930"'],
  ...[
    ['Kettle Bridge', 'Orla', 'Brask Works', '1871-05-02', '4'],
    ['The Long Way', 'Orla', 'Ostrava Steel', '1962-11-20', '9'],
    ['Pont Émeraude', 'Orla', 'Brask Works', '1904-01-15', '3'],
    ['Sallow Bridge', 'Venn', 'Brask Works', '1899-07-30', '2'],
  ].flatMap(([bridge, river, builder, opened, arches], index) => [
    [bridge!, 'crosses', river!],
    [bridge!, 'built_by', builder!],
    [bridge!, 'opening_date', `"${opened}"`],
    [bridge!, 'arches', `"${arches}"`],
    [bridge!, 'inspection', `_:i${index}`],
    [`_:i${index}`, 'inspector', index % 2 === 0 ? 'Norvik Surveys' : 'Talmar Labs'],
  ]),
];
