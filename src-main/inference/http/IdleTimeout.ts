/** A signal that aborts with its parent, or when `touch` has not been called for a while. */
export class IdleTimeout {
  expired = false;
  private readonly controller = new AbortController();
  private readonly timer: NodeJS.Timeout;
  private readonly abort = (): void => this.controller.abort();

  constructor(
    ms: number,
    private readonly parent?: AbortSignal,
  ) {
    this.timer = setTimeout(() => {
      this.expired = true;
      this.abort();
    }, ms);
    if (parent?.aborted) this.abort();
    parent?.addEventListener('abort', this.abort);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  touch(): void {
    this.timer.refresh();
  }

  /** Also closes a response that was not read to its end. */
  end(): void {
    clearTimeout(this.timer);
    this.parent?.removeEventListener('abort', this.abort);
    this.abort();
  }
}
