import type { ParsedInput } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { Condition, Plan, Query } from '../../api/plan.js';
import type { Schema, SchemaType, Term } from '../../api/schema.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { checkPlan } from '../../plan/checkPlan.js';
import { bindNames } from '../../plan/cypher/bindNames.js';
import { parseCypher } from '../../plan/cypher/parseCypher.js';
import { printCypher } from '../../plan/cypher/printCypher.js';
import { quoteName } from '../../plan/cypher/quoting.js';
import { entitiesOf } from '../../plan/walkPlan.js';

export type Definition = Omit<ParsedInput<'schema.define'>, 'graph'>;

function missing(what: string, id: string): FragError {
  return new FragError(
    'not-found',
    `The graph has no ${what} with the id "${id}". The schema lists those that it has.`,
  );
}

function typeOf({ types }: Schema, id: string): SchemaType {
  const type = types.find((one) => one.id === id);
  if (!type) throw missing('type', id);
  return type;
}

function membersWhere(type: string, condition: Condition): Query {
  return { kind: 'query', nodes: [{ name: 'it', type }], where: [condition], columns: [{ kind: 'node', node: 'it' }] };
}

/** Refuses a term that has no meaning on this graph, and fills in how it is written. */
export async function checkTerm(source: GraphSource, term: Term): Promise<Term> {
  const schema = await source.schema();
  if (term.kind === 'property') {
    if (!schema.properties.some(({ relation }) => relation === term.relation)) throw missing('property', term.relation);
    return term;
  }
  if (term.kind === 'value') {
    const known = [
      ...schema.properties.flatMap(({ commonValues }) => commonValues),
      ...(await source.resolve(term.value)),
    ];
    const value = known.find(({ id }) => id === term.value);
    if (!value) throw missing('entity or value', term.value);
    return { ...term, written: value.name };
  }
  typeOf(schema, term.type);
  if (term.kind === 'type') return term;
  const query = membersWhere(term.type, term.condition);
  checkPlan(query, schema, source.relations);
  const named = (await Promise.all(entitiesOf(query).map((id) => source.resolve(id)))).flat();
  const nameOf = (id: string): string => named.find((entity) => entity.id === id)?.name ?? id;
  return { ...term, written: term.written ?? printCypher(query, schema, nameOf) };
}

/** The term for a word whose condition is given as Cypher. */
export async function defineWord(source: GraphSource, { word, type, where }: Definition): Promise<Term> {
  const schema = await source.schema();
  let parsed: Plan;
  try {
    parsed = parseCypher(`MATCH (it:${quoteName(typeOf(schema, type).label)}) WHERE\n${where}\nRETURN it`, schema);
  } catch (error) {
    if (!(error instanceof FragError)) throw error;
    // The user's text starts on the second line.
    const message = error.message.replace(
      /^Cypher, line (\d+)/,
      (_, line: string) => `The condition, line ${Number(line) - 1}`,
    );
    throw new FragError(error.code, message);
  }
  const query = await bindNames(parsed, schema, (name) => source.resolve(name));
  const [it, other] = query.kind === 'query' ? query.nodes : [];
  if (query.kind !== 'query' || it?.name !== 'it' || other || query.groupBy || query.order || query.limit !== undefined)
    throw new FragError('invalid-input', 'Give only a condition on `it`, such as `it.population > 150000`.');
  const named: Condition[] = it.among ? [{ kind: 'among', of: { kind: 'node', node: 'it' }, among: it.among }] : [];
  const conditions = [...named, ...query.where];
  if (conditions.length === 0) throw new FragError('invalid-input', 'That condition holds for everything.');
  const condition: Condition = conditions.length === 1 ? conditions[0]! : { kind: 'and', conditions };
  return checkTerm(source, { kind: 'condition', word, type, condition, written: where });
}
