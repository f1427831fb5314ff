import { join } from 'node:path';
import { promisify } from 'node:util';
import { deflate, deflateSync, inflate } from 'node:zlib';
import { z } from 'zod';
import type { Answer } from '../../api/answer.js';
import { type HistoryEntry, historyEntry } from '../../api/ask.js';
import { FragError } from '../../api/FragError.js';
import { AppendLog, type LogPlace } from './AppendLog.js';
import { type PageRequest, searchNewestFirst } from './searchNewestFirst.js';
import { withoutRepeats } from './withoutRepeats.js';

const listedTextLength = 500;
/** Below this, compressing takes less time than handing the work to another thread. */
const quickBytes = 1 << 16;

/** The whole answer is packed, so that listing reads little and a long history takes a tenth of the space. */
const answerRecord = z.object({ entry: historyEntry, answer: z.string() });
const historyRecord = z.union([answerRecord, z.object({ deleted: z.array(z.string()) })]);

async function pack(answer: Answer): Promise<string> {
  const json = JSON.stringify(answer);
  const options = { level: 1 };
  const packed = json.length < quickBytes ? deflateSync(json, options) : await promisify(deflate)(json, options);
  return packed.toString('base64');
}

function entryOf({ id, askedAt, question, text, abstained, confidence, after }: Answer): HistoryEntry {
  const listed = text.length > listedTextLength ? `${[...text].slice(0, listedTextLength).join('')}…` : text;
  return { id, askedAt, question, text: listed, abstained, confidence, after };
}

/** A graph's past answers. Adding one never reads the log. */
export class History {
  readonly log: AppendLog;
  private readonly index = new Map<string, { entry: HistoryEntry; place: LogPlace }>();

  constructor(userFolder: string) {
    this.log = new AppendLog(join(userFolder, 'history.jsonl'), 1, {
      reset: () => this.index.clear(),
      apply: (record, place) => {
        const { data } = historyRecord.safeParse(record);
        if (!data) return false;
        if ('entry' in data) this.index.set(data.entry.id, { entry: data.entry, place });
        else for (const id of data.deleted) this.index.delete(id);
        return true;
      },
    });
  }

  /** It is on the disk when this settles. */
  async add(answer: Answer): Promise<void> {
    await this.log.append([{ entry: entryOf(answer), answer: await pack(answer) }]);
  }

  /** Oldest first. */
  async entries(): Promise<HistoryEntry[]> {
    await this.log.catchUp();
    return Array.from(this.index.values(), ({ entry }) => entry);
  }

  async list(request: PageRequest & { distinct?: boolean }): Promise<{ entries: HistoryEntry[]; total: number }> {
    const entries = request.distinct ? withoutRepeats(await this.entries()) : await this.entries();
    const { page, total } = searchNewestFirst(entries, request, (e) => `${e.question}\n${e.text}`);
    return { entries: page, total };
  }

  async get(id: string): Promise<Answer> {
    await this.log.catchUp();
    const place = this.index.get(id)?.place;
    const record = place && answerRecord.safeParse(await this.log.recordAt(place)).data;
    if (record?.entry.id !== id) throw new FragError('not-found', `The history has no answer with the id "${id}".`);
    try {
      return JSON.parse((await promisify(inflate)(Buffer.from(record.answer, 'base64'))).toString()) as Answer;
    } catch (cause) {
      const message = `This answer is damaged in ${this.log.path}. Ask the question again.`;
      throw new FragError('storage', message, { cause });
    }
  }

  /** The questions and answers leave the file; only their ids stay, to tell other processes. */
  async delete(ids: readonly string[] | 'all'): Promise<void> {
    if (ids === 'all') return this.log.remove();
    await this.log.catchUp();
    const deleted = ids.filter((id) => this.index.has(id));
    if (deleted.length === 0) return;
    await this.log.erase(deleted.map((id) => this.index.get(id)!.place));
    for (const id of deleted) this.index.delete(id);
    // They are gone even if the disk has no room for this notice; other processes then list them until they restart.
    await this.log.append([{ deleted }]).catch(() => {});
  }
}
