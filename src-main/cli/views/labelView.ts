import type { EntityKey, Label } from '../../api/learning.js';
import { shortId } from '../findById.js';
import { counted, listed, oneLine } from '../output/format.js';
import type { Style } from '../output/Style.js';

function names(entities: EntityKey[]): string {
  return listed(
    entities.map(({ id, name }) => name ?? id),
    4,
  );
}

export function labelView(label: Label, style: Style): string[] {
  const { id, question, verdict, answers, chain, topics, route, hops, source, rows, truth, plan } = label;
  const mark = verdict === 'right' ? style.good('right') : style.bad('wrong');
  const steps = chain?.map(({ relation, inverse }) => (inverse ? '~' : '') + relation);
  const says = [
    answers && `${mark}: ${answers.length > 0 ? names(answers) : 'no answer'}`,
    rows && `${mark}: ${rows.length === 1 ? listed(rows[0]!.map(String), 4) : counted(rows.length, 'row')}`,
    truth !== undefined && `${mark}: ${truth ? 'yes' : 'no'}`,
    plan && `a ${mark} plan`,
    steps?.length && `${answers ? '' : `${mark} `}path: ${steps.join(', ')}`,
    topics?.length && `about ${names(topics)}`,
    route,
    hops !== undefined && counted(hops, 'hop'),
    source === 'model' && 'given by a model',
  ];
  return [
    `${style.dim(shortId(id))}  ${style.strong(oneLine(question))}`,
    `${' '.repeat(shortId(id).length)}  ${oneLine(says.filter(Boolean).join(' · '))}`,
  ];
}
