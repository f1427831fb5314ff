<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import { type Snippet, untrack } from 'svelte';
  import type { Path } from '../api.js';
  import { plural } from '../lib/format.js';
  import IconButton from '../ui/IconButton.svelte';
  import Pager from '../ui/Pager.svelte';
  import type { PathFocus } from './PathFocus.svelte.js';
  import PathLine from './PathLine.svelte';

  interface Props {
    paths: Path[];
    shown: number[];
    focus: PathFocus;
    onexplore: (id: string) => void;
    actions?: Snippet<[Path]>;
  }

  let { paths, shown, focus, onexplore, actions }: Props = $props();
  const pageSize = 6;
  let offset = $state(0);
  const page = $derived(shown.slice(offset, offset + pageSize));

  $effect(() => {
    const selected = focus.selected ?? [];
    const position = shown.indexOf(selected[0] ?? -1);
    if (position >= 0 && !untrack(() => page).some((index) => selected.includes(index))) {
      offset = position - (position % pageSize);
    }
  });
</script>

<div class="head row">
  <h3 class="caption grow">{plural(shown.length, 'path')}</h3>
  <Pager of="paths" bind:offset size={pageSize} total={shown.length} />
</div>
<ol aria-label="Paths">
  {#each page as index (index)}
    {@const path = paths[index]!}
    {@const end = path.nodes.at(-1)!}
    <li class="row" class:lit={focus.lit.has(index)}>
      <button
        class="row grow"
        aria-pressed={focus.isSelected([index])}
        {...focus.hoverHandlers([index])}
        onclick={() => focus.toggle([index])}
      >
        <span class="number muted small">{index + 1}</span>
        <PathLine {path} />
      </button>
      <span class="actions row">
        {@render actions?.(path)}
        <IconButton
          label="Explore {end.name}"
          icon={Compass}
          disabled={end.kind !== 'entity'}
          onclick={() => onexplore(end.id)}
        />
      </span>
    </li>
  {/each}
</ol>

<style>
  .head {
    height: 38px;
    padding: 0 12px 0 16px;
  }

  ol {
    padding: 0 8px 8px;
  }

  li {
    padding-right: 4px;
    border-radius: var(--radius-sm);

    &.lit {
      background: var(--accent-soft);
    }
  }

  button {
    padding: 7px 8px;
    border-radius: inherit;
    outline-offset: -2px;
  }

  .number {
    flex: none;
    min-width: 16px;
    font-variant-numeric: tabular-nums;
  }

  .actions {
    flex: none;
    gap: 1px;
  }
</style>
