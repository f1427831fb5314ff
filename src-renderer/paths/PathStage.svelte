<script lang="ts">
  import Move from '@lucide/svelte/icons/move';
  import { onMount, tick, untrack } from 'svelte';
  import { currentPalette } from '../settings/palette.js';
  import Badge from '../ui/Badge.svelte';
  import { DiagramCanvas } from './DiagramCanvas.js';
  import DiagramLabels from './DiagramLabels.svelte';
  import type { Drawing } from './Drawing.svelte.js';
  import type { PlacedBox } from './layoutDiagram.js';
  import type { PathFocus } from './PathFocus.svelte.js';
  import { fittedView, margin, viewShowing, zoomedView } from './View.js';

  interface Props {
    drawing: Drawing;
    focus: PathFocus;
    width: number;
    onexplore: (id: string) => void;
  }

  let { drawing, focus, width, onexplore }: Props = $props();

  let canvas = $state.raw<DiagramCanvas>();
  let mayDraw = $state(DiagramCanvas.isReady);
  let dragged: number | null = null;

  const layout = $derived(drawing.layout);
  const height = $derived.by(() => {
    const { scale } = fittedView(layout, { width, height: 820 });
    return Math.min(820, Math.max(132, Math.round(layout.height * scale) + 2 * margin + 8));
  });
  let view = $derived(fittedView(layout, { width, height }));

  const overflows = $derived(layout.width * view.scale > width || layout.height * view.scale > height);

  export function zoom(factor: number, around = { x: width / 2, y: height / 2 }): void {
    view = zoomedView(view, factor, around);
  }

  export function fit(): void {
    view = fittedView(layout, { width, height }, 0.1);
  }

  function reach(box: PlacedBox | undefined): void {
    if (box) view = viewShowing(view, box, { width, height });
  }

  async function unfold(fold: PlacedBox): Promise<void> {
    focus.hovered = null;
    drawing.unfold(fold);
    await tick();
    reach(layout.boxes.find(({ key }) => key === fold.key));
  }

  function mountCanvas(container: HTMLElement): void {
    const shared = DiagramCanvas.shared();
    container.append(shared.element);
    canvas = shared;
  }

  /** The plain wheel scrolls the page; with Ctrl or Cmd, as in a pinch, it zooms. */
  function onwheel(event: WheelEvent & { currentTarget: HTMLElement }): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top } = event.currentTarget.getBoundingClientRect();
    zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 180), {
      x: event.clientX - left,
      y: event.clientY - top,
    });
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0 || (event.target as HTMLElement).closest('button')) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    dragged = 0;
  }

  function onpointermove({ movementX, movementY }: PointerEvent): void {
    if (dragged === null) return;
    dragged += Math.hypot(movementX, movementY);
    view = { ...view, x: view.x + movementX, y: view.y + movementY };
  }

  function onlostpointercapture(): void {
    if (dragged !== null && dragged < 4) focus.selected = null;
    dragged = null;
  }

  // The first answer is painted before Sigma's shaders are compiled.
  onMount(() => void requestAnimationFrame(() => setTimeout(() => (mayDraw = true))));

  $effect(() => {
    const selected = focus.selected;
    if (!selected) return;
    untrack(() => {
      drawing.reveal(selected);
      const chosen = new Set(selected);
      const lit = layout.boxes.filter((box) => box.node && box.paths.every((path) => chosen.has(path)));
      reach(lit.at(-1));
    });
  });

  $effect(() => canvas?.draw(layout, focus.lit, currentPalette()));

  $effect(() => {
    void [layout, focus.lit, currentPalette()];
    canvas?.show(view);
  });
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (focus.selected = null)} />

<div
  class="stage"
  role="group"
  aria-label="Drawing of the paths"
  style:height="{height}px"
  {onwheel}
  {onpointerdown}
  {onpointermove}
  {onlostpointercapture}
>
  {#if mayDraw}<div class="shapes" {@attach mountCanvas}></div>{/if}
  <div class="labels" style:transform="translate({view.x}px, {view.y}px) scale({view.scale})">
    <DiagramLabels {layout} {focus} {onexplore} onunfold={unfold} onreach={reach} />
  </div>
  {#if overflows}<span class="hint"><Badge icon={Move}>Drag to see the rest</Badge></span>{/if}
</div>

<style>
  .stage {
    position: relative;
    overflow: clip;
    cursor: grab;
    touch-action: pan-y;
    user-select: none;

    &:active {
      cursor: grabbing;
    }
  }

  .shapes {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }

  .hint {
    position: absolute;
    bottom: 6px;
    left: 12px;
  }

  .labels {
    position: absolute;
    transform-origin: 0 0;
  }
</style>
