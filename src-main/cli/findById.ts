import type { Answer } from '../api/answer.js';
import type { Label } from '../api/learning.js';
import { FragError } from '../api/FragError.js';
import type { Session } from './Session.js';

const pageSize = 10_000;

export function shortId(id: string): string {
  return id.slice(0, 8);
}

async function readAll<Item>(readPage: (offset: number) => Promise<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for (;;) {
    const page = await readPage(items.length);
    items.push(...page);
    if (page.length < pageSize) return items;
  }
}

/** An id may be cut short, as lists show it, for as long as it names one item. */
function pick<Item extends { id: string }>(items: Item[], start: string, noun: string, listCommand: string): Item {
  const [match, ...others] = start ? items.filter(({ id }) => id.startsWith(start)) : [];
  if (!match) throw new FragError('not-found', `No ${noun} has the id "${start}". \`${listCommand}\` lists them.`);
  if (others.length > 0) throw new FragError('invalid-input', `"${start}" starts several ids. Give more of it.`);
  return match;
}

export async function findLabels(session: Session, graph: string, ids: string[]): Promise<Label[]> {
  const labels = await readAll(
    async (offset) => (await session.call('labels.list', { graph, offset, limit: pageSize })).labels,
  );
  return [...new Set(ids.map((id) => pick(labels, id, 'label', 'frag feedback list')))];
}

export async function findAnswerIds(session: Session, graph: string, ids: string[]): Promise<string[]> {
  const entries = await readAll(
    async (offset) => (await session.call('history.list', { graph, offset, limit: pageSize })).entries,
  );
  return [...new Set(ids.map((id) => pick(entries, id, 'past answer', 'frag history').id))];
}

/** With no id, the latest. */
export async function findAnswer(session: Session, graph: string, id: string | undefined): Promise<Answer> {
  const [found] =
    id === undefined
      ? (await session.call('history.list', { graph, limit: 1 })).entries.map((entry) => entry.id)
      : await findAnswerIds(session, graph, [id]);
  if (!found) throw new FragError('not-found', `Nothing has been asked of "${graph}" yet.`);
  return session.call('history.get', { graph, id: found });
}
