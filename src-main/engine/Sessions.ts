import { FragError } from '../api/FragError.js';
import type { Settings } from '../api/settings.js';
import { collectGarbage } from '../runtime/collectGarbage.js';
import type { GraphLibrary } from '../store/GraphLibrary.js';
import { openGraph } from '../store/openGraph.js';
import type { StoredGraph } from '../store/StoredGraph.js';
import { Session } from './Session.js';
import type { WorkerHost } from './worker/GraphHandle.js';

/** However small the graphs are, each open one has a thread. */
const maxOpenGraphs = 4;

interface Lease {
  session: Session;
  users: number;
  /** What its snapshot takes of the memory budget; 0 for a graph that is searched on disk, or remote. */
  bytes: number;
}

function bytesInMemory(stored: StoredGraph, budgetBytes: number): number {
  return stored.snapshotBytes <= budgetBytes ? stored.snapshotBytes : 0;
}

/** Keeps the graphs that were asked last open, within the memory budget. A graph in use is never closed to make room. */
export class Sessions {
  /** By the graph's key, least recently used first. */
  private readonly current = new Map<string, Lease>();
  /** Outdated or evicted, and not closed yet. */
  private readonly retired = new Set<Lease>();
  private budgetBytes = Infinity;
  private shuttingDown = false;

  constructor(
    private readonly library: GraphLibrary,
    private readonly runNeural: WorkerHost['runNeural'],
  ) {}

  /** Work that is under way when the graph is replaced finishes on the facts that it began with. */
  async use<Result>(
    stored: StoredGraph,
    { memoryBudgetMb }: Settings,
    work: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    this.budgetBytes = memoryBudgetMb * 2 ** 20;
    const lease = this.lease(stored);
    try {
      return await work(lease.session);
    } catch (error) {
      if (!lease.session.closed) throw error;
      throw new FragError('not-found', `The graph "${stored.name}" was deleted while it was in use.`);
    } finally {
      lease.users--;
      if (this.retired.has(lease)) void this.retire(lease);
      else if (this.current.size > 1) void this.makeRoom(lease);
    }
  }

  /** Lets go of the graphs that any process has replaced or deleted. */
  async retireOutdated(): Promise<void> {
    for (const lease of [...this.current.values()]) {
      const { name, key, revision } = lease.session.stored;
      const stored = await this.library.find(name).catch(() => null);
      if (stored?.key !== key || stored.revision !== revision) await this.retire(lease);
    }
  }

  /** Closes one graph, or all, at once: work on it fails. */
  async close(key?: string): Promise<void> {
    this.shuttingDown ||= key === undefined;
    const leases = [...this.current.values(), ...this.retired];
    const closing = leases.filter(({ session }) => key === undefined || session.stored.key === key);
    await Promise.all(closing.map((lease) => this.retire(lease, { force: true })));
  }

  private lease(stored: StoredGraph): Lease {
    const bytes = bytesInMemory(stored, this.budgetBytes);
    let lease = this.current.get(stored.key);
    if (lease?.session.stored.revision !== stored.revision || lease.bytes !== bytes) lease = this.open(stored, bytes);
    this.current.delete(stored.key);
    this.current.set(stored.key, lease);
    lease.users++;
    return lease;
  }

  private open(stored: StoredGraph, bytes: number): Lease {
    const outdated = this.current.get(stored.key);
    const room = Promise.all([outdated && this.retire(outdated), this.makeRoom({ bytes })]);
    const options = { memoryBudgetBytes: this.budgetBytes };
    const session = new Session(
      stored,
      () => room.then(() => openGraph(this.library, stored, options)),
      this.runNeural,
    );
    const lease = { session, users: 0, bytes };
    // The next question tries afresh: the disk may have room again by then.
    session.local.catch(() => this.retire(lease));
    return lease;
  }

  private async makeRoom(kept: Pick<Lease, 'bytes'>): Promise<void> {
    const others = [...this.current.values()].filter((lease) => lease !== kept);
    let bytes = others.reduce((sum, lease) => sum + lease.bytes, kept.bytes);
    let count = others.length + 1;
    const evicted: Promise<void>[] = [];
    for (const lease of others) {
      const inTheWay = count > maxOpenGraphs || (bytes > this.budgetBytes && lease.bytes > 0);
      if (!inTheWay || lease.users > 0) continue;
      bytes -= lease.bytes;
      count--;
      evicted.push(this.retire(lease));
    }
    await Promise.all(evicted);
  }

  private async retire(lease: Lease, { force = false } = {}): Promise<void> {
    const { key } = lease.session.stored;
    if (this.current.get(key) === lease) this.current.delete(key);
    this.retired.add(lease);
    if (lease.users > 0 && !force) return;
    // It was open read-only, so a failure to close it loses nothing.
    await lease.session.close().catch(() => {});
    if (this.retired.delete(lease) && lease.bytes > 0 && !this.shuttingDown) await collectGarbage();
  }
}
