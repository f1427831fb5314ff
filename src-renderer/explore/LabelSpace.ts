import type { Rect } from '../paths/layoutDiagram.js';

/** Keeps track of where labels stand, so that no two overlap. */
export class LabelSpace {
  private readonly taken: Rect[] = [];

  constructor(private readonly stage: { width: number; height: number }) {}

  block(rect: Rect): void {
    this.taken.push(rect);
  }

  /** Takes the first of the places that is on the stage and free. */
  claim(places: Rect[]): Rect | undefined {
    const place = places.find((rect) => this.isInside(rect) && !this.taken.some((other) => overlap(rect, other)));
    if (place) this.block(place);
    return place;
  }

  private isInside({ x, y, width, height }: Rect): boolean {
    return x >= 0 && y >= 0 && x + width <= this.stage.width && y + height <= this.stage.height;
  }
}

function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
