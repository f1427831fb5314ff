/** Which paths are lit. The answer, the list and the drawing all read and set it, by index into the paths. */
export class PathFocus {
  hovered = $state.raw<number[] | null>(null);
  selected = $state.raw<number[] | null>(null);

  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is replaced, never changed
  readonly lit: ReadonlySet<number> = $derived(new Set(this.hovered ?? this.selected));

  touches(paths: number[]): boolean {
    return this.lit.size > 0 && paths.some((path) => this.lit.has(path));
  }

  isSelected(paths: number[]): boolean {
    const { selected } = this;
    return selected?.length === paths.length && paths.every((path, index) => path === selected[index]);
  }

  toggle(paths: number[]): void {
    this.selected = paths.length === 0 || this.isSelected(paths) ? null : paths;
  }

  /** Event handlers for an element that stands for these paths. */
  hoverHandlers(paths: number[]): Record<string, () => void> {
    const enter = (): void => void (this.hovered = paths);
    const leave = (): void => void (this.hovered = null);
    return { onpointerenter: enter, onfocus: enter, onpointerleave: leave, onfocusout: leave };
  }
}
