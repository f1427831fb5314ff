import { CutShort } from './InputFile.js';

const keptBytes = 16 * 2 ** 20;

/** Reads at any place of a stream that can only be run from its start. Going on, or a little back, costs nothing more. */
export class Rewinder {
  private stream: AsyncIterator<Buffer> | null = null;
  private kept: { start: number; bytes: Buffer }[] = [];
  private end = 0;
  private damage: CutShort | null = null;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => AsyncIterable<Buffer>) {}

  /** Gives fewer bytes than asked for where the stream ends. */
  async *read(start: number, length: number): AsyncGenerator<Buffer> {
    for (let at = start; at < start + length;) {
      const place = at;
      const next = this.turn.then(() => this.bytesFrom(place));
      this.turn = next.catch(() => {});
      const piece = (await next)?.subarray(0, start + length - at);
      if (!piece) return;
      at += piece.length;
      yield piece;
    }
  }

  private async bytesFrom(place: number): Promise<Buffer | null> {
    if (!this.stream || place < (this.kept[0]?.start ?? 0)) {
      await this.stream?.return?.();
      this.stream = this.start()[Symbol.asyncIterator]();
      this.kept = [];
      this.end = 0;
      this.damage = null;
    }
    while (this.end <= place) {
      if (this.damage) throw this.damage;
      const next = await this.stream.next().catch((error: unknown) => {
        if (error instanceof CutShort) this.damage = error;
        throw error;
      });
      if (next.done) return null;
      this.kept.push({ start: this.end, bytes: next.value });
      this.end += next.value.length;
      while (this.kept.length > 1 && this.end - this.kept[1]!.start > keptBytes) this.kept.shift();
    }
    const { start, bytes } = this.kept.findLast((piece) => piece.start <= place)!;
    return bytes.subarray(place - start);
  }
}
