import type { Answer, Table } from '../api.js';
import { plural } from '../lib/format.js';

/** Indices of the paths to draw. An answer that was stored without a reading also holds its rivals' paths. */
export function shownPaths({ paths, chosenChain }: Answer): number[] {
  return paths.flatMap(({ chain }, index) => (chain === null || chain === chosenChain ? [index] : []));
}

/** The answers alone, as a table: the things that were counted, or all that an answer without a table has. */
export function tableOfAnswers({ answers, answerCount }: Answer): Table {
  return {
    columns: ['answer'],
    rows: answers.map(({ name }) => [name]),
    rowCount: answerCount,
    types: [{ type: answers.every(({ kind }) => kind === 'entity') ? 'entity' : 'text' }],
    sources: answers.map(({ id, kind }) => [kind === 'entity' ? id : null]),
    paths: answers.map(({ paths }) => paths),
  };
}

export function unusedWords({ reading, abstention }: Answer): string[] {
  return [...new Set([...(reading?.unused ?? []), abstention?.unsupportedWord ?? []].flat())];
}

/** A plan or Cypher was given, so no words were read and there is nothing to be sure or unsure of. */
export function isQuery({ confidence, trace }: Answer): boolean {
  return confidence === 1 && trace.routeForced && trace.stages[0]?.stage === 'read';
}

/** Says so where the paths may be fewer than the facts that went into the answer. */
export function noteOnPaths({ table, reading }: Answer): string | undefined {
  if (!table?.paths || reading?.plan.kind !== 'query') return undefined;
  if (reading.plan.groupBy?.length) return 'A large group shows the facts of its first members only.';
  const { length } = table.paths;
  return length < table.rowCount ? `The facts behind the first ${plural(length, 'row')}.` : undefined;
}
