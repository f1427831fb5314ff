import type { Abstention, GenerationTrace, GraphAnswer, LinkedEntity, Rival, Table } from '../../api/answer.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import { entitiesOf } from '../../plan/walkPlan.js';
import { nameKey } from '../../text/tokenize.js';
import { declined, quoted } from '../reply/declines.js';
import { noAnswer } from '../reply/Outcome.js';
import type { Proposal } from './readProposal.js';

export interface Weighed {
  answer: GraphAnswer;
  outcome: NonNullable<GenerationTrace['outcome']>;
}

export interface Voice {
  model: string;
  /** Whether its proposal may take the place of the app's own reply. */
  trusted: boolean;
}

/** A name that is linked this surely, and that a plan leaves out, is reported. */
const surelyNamed = 0.9;

function rowsKey(table: Table | null | undefined): string {
  return [...new Set(table?.rows.map((row) => JSON.stringify(row)))].sort().join('\n');
}

function glimpse({ columns, rows, rowCount, types, sources }: Table, most: number): Table {
  return { columns, rows: rows.slice(0, most), rowCount, types, sources: sources.slice(0, most) };
}

/** The entities that the plan starts from, which may be others than the app chose. */
function entitiesIn(ids: string[], cypher: string, entities: LinkedEntity[]): LinkedEntity[] {
  return entities.flatMap(({ mention, pinned, alternatives, ...chosen }) => {
    const options = [chosen, ...alternatives];
    const used = options.find(({ id }) => ids.includes(id)) ?? options.find(({ name }) => says(cypher, name));
    return used ? { ...used, mention, pinned, alternatives: options.filter((other) => other !== used) } : [];
  });
}

function says(cypher: string, name: string): boolean {
  return ` ${nameKey(cypher)} `.includes(` ${nameKey(name)} `);
}

/** Decides between the app's own reply and what a model proposes. Whichever gives way stays on offer as a rival. */
export function weighProposal(
  own: GraphAnswer,
  proposal: Proposal,
  { model, trusted }: Voice,
  settings: PipelineSettings,
): Weighed {
  const { rivalAnswers, keptChains } = settings.default;
  const keep = (outcome: Weighed['outcome'], warning?: string, rivals = own.rivals): Weighed => ({
    outcome,
    answer: { ...own, rivals, warnings: [...own.warnings, ...(warning ? [warning] : [])] },
  });
  const { reading, table, confidence } = own;
  const demoted: Rival[] =
    reading && table ? [{ reading, chance: confidence ?? 0, table: glimpse(table, rivalAnswers) }] : [];
  const rivals = [...demoted, ...(own.rivals ?? [])].slice(0, keptChains);
  const mayDecline = trusted && (own.abstained || (confidence ?? 0) < settings.generation.mayDeclineBelow);
  const decline = (message: string, fields: Partial<GraphAnswer> = {}): Weighed => {
    const { nearestNames = [], relations = [] } = own.abstention ?? {};
    const abstention: Abstention = {
      reason: own.abstention?.reason ?? 'no-fact',
      cause: 'in-doubt',
      message,
      nearestNames,
      relations,
    };
    return { outcome: 'declined', answer: { ...own, ...noAnswer, ...declined(abstention), rivals, ...fields } };
  };
  const untrusted = `${model} failed its trial as a planner, so it changes no answer. Try a larger model.`;

  if (proposal.kind === 'invalid') return keep('refused', `The reply of ${model} was not used. ${proposal.fault}`);
  if (proposal.kind === 'missing') {
    const message = `${model} finds that the graph cannot answer this${proposal.thing && `: it lacks ${quoted([proposal.thing])}`}.`;
    if (!trusted) return keep('unheard', untrusted);
    // The app knows better what it is that the graph lacks.
    if (['unknown-name', 'not-in-graph'].includes(own.abstention?.cause ?? '')) return keep('agreed');
    return mayDecline ? decline(message) : keep('unheard', message);
  }
  if (proposal.kind === 'sentences') {
    if (!trusted) return keep('unheard', untrusted);
    const { text, citations, paths, answers, answerCount } = proposal;
    const warnings = proposal.quoted
      ? [`${model} said more than the sentences that it cited, so they are quoted instead.`]
      : [];
    const cited = { text, citations, paths, answers, answerCount, warnings };
    return { outcome: 'cited', answer: { ...own, ...noAnswer, ...cited, textSource: 'llm', rivals } };
  }

  const { fields } = proposal;
  if (!fields.table) return keep('refused', `The plan of ${model} was not used. ${fields.text}`);
  const { cypher, plan } = fields.reading;
  const isEmpty = fields.table.rows.every((row) => row.every((cell) => cell === null));
  const agrees = isEmpty
    ? own.abstention?.cause === 'not-in-graph'
    : !own.abstained && rowsKey(table) === rowsKey(fields.table);
  if (agrees) return keep(trusted ? 'agreed' : 'unheard');

  const entities = entitiesIn(entitiesOf(plan), cypher, own.entities);
  const unused = own.entities.flatMap(({ mention, score }) =>
    mention && score >= surelyNamed && !entities.some((used) => used.mention === mention) && !says(cypher, mention.text)
      ? mention.text
      : [],
  );
  const planned = { ...fields.reading, unused, plannedBy: model };
  if (isEmpty) {
    const message = `Nothing fits “${planned.text}”, which is how ${model} reads the question.`;
    return mayDecline
      ? decline(message, { reading: planned, entities })
      : keep('unheard', trusted ? message : untrusted);
  }
  const others = (list: Rival[]): Rival[] => list.filter((rival) => rival.reading.cypher !== cypher);
  if (!trusted) {
    const offer = { reading: planned, chance: 0, table: glimpse(fields.table, rivalAnswers) };
    const isNew = others(rivals).length === rivals.length;
    return keep('unheard', untrusted, [...(own.rivals ?? []), ...(isNew ? [offer] : [])]);
  }
  const warnings = [
    ...(unused.length > 0 ? [`The answer takes no account of ${quoted(unused)}.`] : []),
    ...fields.warnings,
  ];
  return {
    outcome: 'planned',
    answer: { ...own, ...fields, reading: planned, confidence: null, entities, rivals: others(rivals), warnings },
  };
}
