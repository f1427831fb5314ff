import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { FragError } from '../../api/FragError.js';
import { type Label, label, type LabelContent } from '../../api/learning.js';
import { AppendLog } from './AppendLog.js';
import { type PageRequest, searchNewestFirst } from './searchNewestFirst.js';

const batchSize = 2000;

/** A later `label` record with the same id replaces the earlier one. */
const labelRecord = z.union([z.object({ label }), z.object({ deleted: z.array(z.string()) })]);

/** A label from a file, which has an id and a date if the file is an export. */
export type IncomingLabel = LabelContent & Partial<Pick<Label, 'id' | 'createdAt'>>;

/** The same for two labels that say the same thing. */
function fingerprint(content: LabelContent): string {
  const { question, source, verdict, answers, chain, topics, route, hops, rows, truth, plan, follows } = content;
  const said = [
    [question, source, verdict, route, hops],
    [rows, truth, plan, follows],
    answers?.map(({ id }) => id).sort(),
    chain?.map(({ relation, inverse }) => [relation, inverse]),
    topics?.map(({ id, mention }) => [id, mention]),
  ];
  return createHash('sha256').update(JSON.stringify(said)).digest('hex').slice(0, 32);
}

function searchedText({ question, answers = [], topics = [] }: Label): string {
  return [question, ...[...answers, ...topics].map(({ id, name }) => name ?? id)].join('\n');
}

/** What people and models have said about a graph's questions. */
export class Labels {
  readonly log: AppendLog;
  private readonly byId = new Map<string, Label>();
  private readonly fingerprints = new WeakMap<Label, string>();
  private current: readonly Label[] | null = null;

  constructor(userFolder: string) {
    this.log = new AppendLog(join(userFolder, 'labels.jsonl'), 1, {
      reset: () => {
        this.byId.clear();
        this.current = null;
      },
      apply: (record) => {
        const { data } = labelRecord.safeParse(record);
        if (!data) return false;
        if ('label' in data) this.byId.set(data.label.id, data.label);
        else for (const id of data.deleted) this.byId.delete(id);
        this.current = null;
        return true;
      },
    });
  }

  /** Oldest first. The same array until any process changes the labels. */
  async all(): Promise<readonly Label[]> {
    await this.log.catchUp();
    return (this.current ??= [...this.byId.values()]);
  }

  async list(request: PageRequest): Promise<{ labels: Label[]; total: number }> {
    const { page, total } = searchNewestFirst(await this.all(), request, searchedText);
    return { labels: page, total };
  }

  add(content: LabelContent): Promise<Label> {
    return this.put({ ...content, id: randomUUID(), createdAt: new Date().toISOString() });
  }

  async update(id: string, content: LabelContent): Promise<Label> {
    await this.log.catchUp();
    const old = this.byId.get(id);
    if (!old) throw new FragError('not-found', `There is no label with the id "${id}". It may have been deleted.`);
    return this.put({ ...content, id, createdAt: old.createdAt });
  }

  async delete(ids: readonly string[]): Promise<void> {
    await this.log.catchUp();
    const deleted = ids.filter((id) => this.byId.has(id));
    if (deleted.length > 0) await this.log.append([{ deleted }]);
  }

  /**
   * Adds the labels that are not there yet, and returns how many. A new label's id comes from what it says, so two
   * processes that import one file agree, and importing it again does not undo an edit.
   */
  async addNew(incoming: readonly IncomingLabel[]): Promise<number> {
    const said = await this.everythingSaid();
    const ids = new Set(this.byId.keys());
    const now = new Date().toISOString();
    let added = 0;
    for (let start = 0; start < incoming.length; start += batchSize) {
      const records = incoming.slice(start, start + batchSize).flatMap((content) => {
        const saying = fingerprint(content);
        const { id = saying, createdAt = now } = content;
        if (said.has(saying) || ids.has(id)) return [];
        ids.add(id);
        return [{ label: { ...content, id, createdAt } }];
      });
      await this.log.append(records);
      added += records.length;
      await setImmediate();
    }
    return added;
  }

  private async everythingSaid(): Promise<Set<string>> {
    const said = new Set<string>();
    for (const [index, known] of (await this.all()).entries()) {
      if (!this.fingerprints.has(known)) this.fingerprints.set(known, fingerprint(known));
      said.add(this.fingerprints.get(known)!);
      if (index % batchSize === batchSize - 1) await setImmediate();
    }
    return said;
  }

  private async put(stored: Label): Promise<Label> {
    await this.log.append([{ label: stored }]);
    return stored;
  }
}
