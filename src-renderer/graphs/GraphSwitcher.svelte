<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Database from '@lucide/svelte/icons/database';
  import logo from '../logo.svg';
  import Menu from '../ui/Menu.svelte';
  import { addGraphActions } from './addGraphActions.js';
  import { describeGraphBriefly } from './describeGraph.js';
  import { library } from './library.svelte.js';

  const current = $derived(library.current);
  const graphs = $derived(
    library.graphs.map((graph) => ({
      label: graph.name,
      icon: graph === current ? Check : Database,
      detail: describeGraphBriefly(graph),
      run: () => library.open(graph.name),
    })),
  );
</script>

<Menu groups={[graphs, addGraphActions]} align="start">
  {#snippet trigger(props)}
    <button {...props} class="row" aria-label="Switch graph: {current?.name ?? 'none is open'}">
      <img src={logo} alt="" width="28" height="28" />
      <span class="row grow rest">
        <span class="grow">
          <strong class="truncate">{current?.name ?? 'FRAG Desktop'}</strong>
          <span class="truncate muted detail">{current ? describeGraphBriefly(current) : 'No graph yet'}</span>
        </span>
        <ChevronsUpDown size={14} color="var(--text-muted)" />
      </span>
    </button>
  {/snippet}
</Menu>

<style>
  button {
    gap: 9px;
    height: 44px;
    padding: 0 8px 0 4px;
    border-radius: var(--radius);

    &:is(:hover, [aria-expanded='true']) {
      background: var(--hover);
    }
  }

  .truncate {
    display: block;
    line-height: 1.3;
  }

  .detail {
    font-size: var(--text-xs);
  }

  @media (width < 960px) {
    .rest {
      display: none;
    }
  }
</style>
