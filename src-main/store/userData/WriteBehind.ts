const delayMs = 100;
const mostKept = 100;

/**
 * Spares callers the wait for the disk, while the disk is known to work. The first item is written before `add` settles,
 * and so is each one after a failure, so that trouble reaches a caller. Items that failed go with the next write.
 */
export class WriteBehind<Item> {
  private waiting: Item[] = [];
  private writing: Promise<void> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private healthy = false;

  constructor(private readonly write: (items: Item[]) => Promise<void>) {}

  async add(item: Item): Promise<void> {
    this.waiting.push(item);
    if (!this.healthy || this.waiting.length >= mostKept) return this.writeWaiting();
    this.timer ??= setTimeout(() => void this.settle(), delayMs);
  }

  /** Writes what is waiting. A failure is left for the next `add` to report. */
  settle(): Promise<void> {
    return this.writeWaiting().catch(() => {});
  }

  /** Forgets what could not be written. */
  clear(): void {
    this.waiting = [];
  }

  private writeWaiting(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const written = this.writing.then(async () => {
      const items = this.waiting.splice(0);
      if (items.length === 0) return;
      try {
        await this.write(items);
        this.healthy = true;
      } catch (error) {
        this.healthy = false;
        this.waiting = [...items, ...this.waiting].slice(-mostKept);
        throw error;
      }
    });
    this.writing = written.catch(() => {});
    return written;
  }
}
