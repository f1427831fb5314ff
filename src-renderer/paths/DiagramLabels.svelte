<script lang="ts">
  import { boxLook, emphasisOf, fontOf } from './boxLook.js';
  import type { Layout, PlacedBox } from './layoutDiagram.js';
  import { nearestBox } from './nearestBox.js';
  import type { PathFocus } from './PathFocus.svelte.js';

  interface Props {
    layout: Layout;
    focus: PathFocus;
    onunfold: (fold: PlacedBox) => void;
    onexplore: (id: string) => void;
    /** The keyboard has moved to a box, which may lie outside the view. */
    onreach: (box: PlacedBox) => void;
  }

  let { layout, focus, onunfold, onexplore, onreach }: Props = $props();
  let tabStopKey = $state<string>();
  const id = $props.id();
  const entities = $derived(layout.boxes.filter((box) => box.role !== 'relation'));
  const tabStop = $derived(entities.find(({ key }) => key === tabStopKey) ?? entities[0]);

  function describe({ role, node, text }: PlacedBox): string {
    if (role === 'fold') return `${text.replace('+ ', '')}, folded`;
    return node?.kind === 'nameless' ? 'An unnamed node that joins facts' : text;
  }

  function hint(box: PlacedBox): string | undefined {
    if (box.role === 'fold') return 'Show more of them';
    return box.label.includes(box.text) && box.node?.kind !== 'nameless' ? undefined : describe(box);
  }

  function step(event: KeyboardEvent, from: PlacedBox): void {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    const next = nearestBox(entities, from, event.key);
    if (!next) return;
    tabStopKey = next.key;
    onreach(next);
    document.getElementById(`${id}-${layout.boxes.indexOf(next)}`)?.focus();
  }
</script>

{#each layout.boxes as box, index (box.key)}
  {@const emphasis = emphasisOf(box.paths, focus.lit)}
  <div
    class="box"
    data-role={box.role}
    data-emphasis={emphasis}
    title={hint(box)}
    style:translate="{box.x}px {box.y}px"
    style:width="{box.width}px"
    style:height="{box.height}px"
    style:font={fontOf(box)}
    style:color="var(--{boxLook(box, emphasis).text})"
  >
    {#if box.role === 'relation'}
      <span {...focus.hoverHandlers(box.paths)}>{box.label}</span>
    {:else}
      <button
        id="{id}-{index}"
        tabindex={box === tabStop ? 0 : -1}
        aria-label={describe(box)}
        aria-pressed={box.role === 'fold' ? undefined : focus.isSelected(box.paths)}
        {...focus.hoverHandlers(box.paths)}
        onclick={() => (box.role === 'fold' ? onunfold(box) : focus.toggle(box.paths))}
        ondblclick={() => box.node?.kind === 'entity' && onexplore(box.node.id)}
        onkeydown={(event) => step(event, box)}
      >
        <bdi>{box.label}</bdi>
      </button>
    {/if}
  </div>
{/each}

<style>
  .box {
    position: absolute;
    top: 0;
    left: 0;

    > * {
      display: flex;
      align-items: center;
      justify-content: center;
      width: 100%;
      height: 100%;
      border-radius: 15px;
      white-space: nowrap;
    }
  }
</style>
