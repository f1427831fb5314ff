<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import Globe from '@lucide/svelte/icons/globe';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Badge from '../ui/Badge.svelte';
  import { describeGraphBriefly } from './describeGraph.js';
  import { library } from './library.svelte.js';
</script>

<ul aria-label="Graphs">
  {#each library.graphs as graph (graph.name)}
    {@const Glyph = graph.problem ? TriangleAlert : graph.endpoint ? Globe : Database}
    <li>
      <button
        class="row"
        aria-pressed={graph === library.current}
        title={graph.name}
        onclick={() => library.open(graph.name)}
      >
        <span class="icon"><Glyph size={16} /></span>
        <span class="grow">
          <strong class="truncate">{graph.name}</strong>
          <span class="truncate muted small">{describeGraphBriefly(graph)}</span>
        </span>
        {#if graph.sample}<Badge>Sample</Badge>{/if}
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
    gap: 10px;
  }

  button {
    gap: 10px;
    width: 100%;
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);

    &:hover {
      border-color: var(--line-strong);
    }

    &[aria-pressed='true'] {
      border-color: var(--accent);
      box-shadow: 0 0 0 3px var(--accent-soft);

      .icon {
        background: var(--accent-soft);
        color: var(--accent-text);
      }
    }
  }

  .icon {
    display: flex;
    padding: 8px;
    border-radius: var(--radius);
    background: var(--hover);
    color: var(--text-muted);
  }

  .truncate {
    display: block;
    line-height: 1.35;
  }
</style>
