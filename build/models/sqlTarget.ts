import { exactTest, type GoldResult } from '../../src-main/learning/evaluation/exactness.js';
import { rowsOf } from '../../src-main/pipeline/learn/answerTarget.js';
import type { Target } from '../../src-main/pipeline/learn/Target.js';
import { type Hop, isValue } from '../../src-main/pipeline/lexicon/Hop.js';
import type { Lexicon } from '../../src-main/pipeline/lexicon/Lexicon.js';
import type { Part, Proposal } from '../../src-main/pipeline/propose/Draft.js';
import type { Reading } from '../../src-main/pipeline/score/readings.js';
import { memoizeFor } from '../../src-main/text/memoize.js';
import { nameKey } from '../../src-main/text/tokenize.js';

// A training question's SQL only hints at its plan: which tables, columns and operations it has. The answers judge.

/** `needs` are the things that the query does, such as "show age", "count" and "value france", with how often. */
interface Hints {
  tables: Set<string>;
  columns: Set<string>;
  needs: Map<string, number>;
  denies: boolean;
}

const quoted = /"[^"]*"|'[^']*'/g;
const operations: Record<string, string> = { avg: 'average', sum: 'sum', min: 'extreme', max: 'extreme' };

export function constantsOf(sql: string): string[] {
  const numbers =
    sql
      .replace(quoted, '')
      .replace(/limit \d+/gi, '')
      .match(/(?<![\w.])\d+(\.\d+)?\b/g) ?? [];
  return [...(sql.match(quoted) ?? []), ...numbers].map(nameKey).filter((key) => key !== '');
}

function itemOf(text: string): [operation: string | undefined, column: string] {
  const [, operation, column] =
    /^(?:(count|avg|sum|min|max)\s*\()?\s*(?:distinct\s*\(?)?\s*([\w*]+)/.exec(text.trim()) ?? [];
  return [operation, column ?? ''];
}

function readHints(sql: string): Hints {
  const text = sql
    .replace(quoted, "''")
    .toLowerCase()
    .replace(/\b\w+\.(?=[a-z_*])/g, '');
  const needs = new Map<string, number>();
  const need = (what: string): unknown => needs.set(what, (needs.get(what) ?? 0) + 1);
  for (const constant of constantsOf(sql)) need(`value ${constant}`);
  for (const item of /select\s+(?:distinct\s+)?(.*?)\s+from\b/s.exec(text)?.[1]!.split(',') ?? []) {
    const [operation, column] = itemOf(item);
    need(operation === 'count' ? 'count' : `${operation ? operations[operation] : 'show'} ${column}`);
  }
  for (const [, item, limit] of text.matchAll(
    /order by\s+([^,]+?)(?:\s+(?:asc|desc))?\s*(?:,.*?)?(limit \d+)?\s*(?:[);]\s*)?$/g,
  )) {
    const [operation, column] = itemOf(item!);
    need(`${limit ? 'extreme' : 'sort'} ${operation === 'count' ? '#' : column}`);
  }
  for (const [, sign, operation, column] of text.matchAll(
    /(=|[<>])\s*\(\s*select\s+(?:(avg|min|max)\s*\()?\s*(\w+)/g,
  )) {
    if (sign !== '=') need('peer');
    else if (operation && operation !== 'avg') need(`extreme ${column}`);
  }
  return {
    tables: new Set(Array.from(text.matchAll(/\b(?:from|join)\s+(\w+)/g), ([, table]) => table!)),
    columns: new Set(text.replace(/\bon\s+\w+\s*=\s*\w+/g, '').match(/\w+/g)),
    needs,
    denies: /\bnot\b|!=|<>|\bexcept\b/.test(text),
  };
}

function columnOf({ property }: Hop): string {
  return property?.relation.replace(/^urn:frag:column:/, '').toLowerCase() ?? '';
}

export function sqlTarget(sql: string, gold: GoldResult, lexicon: Lexicon): Target {
  const { tables, columns, needs, denies } = readHints(sql);
  const isExact = exactTest(gold);
  const tableOf = ({ kinds: [kind] }: Hop): string =>
    (kind?.type.edgesOf ?? kind?.type.id ?? '').replace(/^(type:|urn:frag:table:)/, '').toLowerCase();
  /** The columns that could stand for the things of a hop. */
  const standIns = (hop: Hop): string[] => [
    ...(hop.inverse
      ? []
      : [columnOf(hop), hop.property?.name.replaceAll(' ', '_') ?? '', hop.property?.name.replaceAll(' ', '') ?? '']),
    ...lexicon.schema.properties
      .filter(({ owner, role }) => role && owner === hop.kinds[0]?.type.id)
      .map(({ relation }) => relation.toLowerCase()),
  ];
  /** A key is the same column on both sides of a join. */
  const namesOf = memoizeFor((hop: Hop): string[] => {
    if (!isValue(hop)) return standIns(hop);
    const referring = hop.property!.unique
      ? lexicon.schema.properties.filter(({ targets }) => targets.includes(hop.property!.owner))
      : [];
    return [
      columnOf(hop),
      ...(hop.property!.role === 'key' || columns.has(columnOf(hop)) ? referring : []).flatMap(({ relation, name }) => [
        relation.toLowerCase(),
        name.replaceAll(' ', '_'),
        name.replaceAll(' ', ''),
      ]),
    ];
  });
  const isAllowed = memoizeFor((hop: Hop): boolean =>
    isValue(hop)
      ? namesOf(hop).some((name) => columns.has(name))
      : tables.has(tableOf(hop)) || (!hop.inverse && !!hop.property && standIns(hop).some((name) => columns.has(name))),
  );

  const offersOf = ({ action, taken, test, hop }: Pick<Proposal, 'action' | 'taken' | 'test' | 'hop'>): string[] => {
    const names = taken === 'count' || taken === 'frequency' ? ['#'] : namesOf(hop);
    if (action === 'show')
      return taken === 'count'
        ? ['count']
        : names.map(
            (name) =>
              `${taken === 'itself' ? 'show' : taken === 'least' || taken === 'greatest' ? 'extreme' : taken} ${name}`,
          );
    if (action === 'rank' || action === 'sort')
      return names.map((name) => `${action === 'rank' ? 'extreme' : 'sort'} ${name}`);
    if (test?.kind === 'constant')
      return [test.value, test.upTo ?? test.value].map((value) => `value ${nameKey(String(value))}`);
    if (test?.kind === 'thing') return test.thing.topics.map(({ entity }) => `value ${nameKey(entity.name)}`);
    return test ? ['peer'] : [];
  };
  const meets = memoizeFor((proposal: Proposal) => offersOf(proposal).filter((offer) => needs.has(offer)));
  const opinionOf = (proposal: Proposal, earlier: readonly Part[]): number => {
    const [need] = meets(proposal);
    const repeats = earlier.filter((part) => meets(part.proposal)[0] === need).length;
    if (need !== undefined && repeats < needs.get(need)!) return 3;
    return proposal.action === 'visit'
      ? isValue(proposal.hop)
        ? -3
        : 0
      : proposal.test?.kind === 'thing' && proposal.test.thing.carried
        ? 0
        : -4;
  };

  const faults = ({ draft, ending }: Reading): number => {
    const shown = ending.answer ? offersOf({ action: 'show', taken: 'itself', hop: ending.answer.hop }) : [];
    const offered = new Set([...shown, ...draft.parts.flatMap(({ proposal }) => offersOf(proposal))]);
    const carries = draft.places[0]!.thing?.carried !== undefined;
    // An order by a count, and a column by a name, are often given without being asked for.
    const lacking = [...needs.keys()].filter(
      (need) =>
        !offered.has(need) &&
        !(need === 'count' && offered.has('extreme #')) &&
        !(
          need.startsWith('show') &&
          (offered.has(need.replace('show', 'extreme')) || offered.has(need.replace('show', 'sort')))
        ) &&
        !(carries && /^(value|extreme)/.test(need)),
    );
    const strays =
      draft.parts.filter(({ proposal }, at) => opinionOf(proposal, draft.parts.slice(0, at)) < 0).length +
      draft.places.filter(({ hop, thing }) => !thing?.carried && !isAllowed(hop)).length;
    return lacking.length + strays + (carries ? 0 : +(denies !== ending.denials.length > 0));
  };
  return {
    grade: (result, reading) => +isExact(rowsOf(result, reading)),
    leastGrade: 1,
    faults,
    guide: { part: opinionOf, hop: (hop) => (isAllowed(hop) ? 0 : -5) },
  };
}
