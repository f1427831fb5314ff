<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import Lock from '@lucide/svelte/icons/lock';
  import type { GraphSummary } from '../api.js';
  import { hostOf } from '../lib/format.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';

  interface Props {
    graph: GraphSummary;
    useGenerator: boolean;
    /** Says nothing when nothing is sent. */
    quiet?: boolean;
  }

  let { graph, useGenerator, quiet }: Props = $props();
  const generator = $derived(modelShelf.chosenFor('generator'));
  const server = $derived(useGenerator && generator?.kind === 'server' ? generator.location : null);
</script>

{#if graph.endpoint || server}
  <p class="row small leaving">
    <Globe size={13} />
    <span class="breakable">
      {#if graph.endpoint}Words from your questions are sent to <strong>{hostOf(graph.endpoint)}</strong>.{/if}
      {#if server}Questions may be sent, with parts of the graph, to <strong>{hostOf(server)}</strong>.{/if}
    </span>
  </p>
{:else if !quiet}
  <p class="row small muted"><Lock size={12} /> Your questions stay on this machine.</p>
{/if}

<style>
  p {
    justify-content: center;
    gap: 6px;
    margin-top: 10px;
  }

  .leaving {
    color: var(--warn-text);
  }
</style>
