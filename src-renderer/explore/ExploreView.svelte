<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import { library } from '../graphs/library.svelte.js';
  import { hostOf } from '../lib/format.js';
  import Badge from '../ui/Badge.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import NeighboursPane from './NeighboursPane.svelte';
  import PathFinder from './PathFinder.svelte';

  let { session }: { session: ExploreSession } = $props();
  const endpoint = $derived(library.find(session.graph)?.endpoint);
  const modes: { value: ExploreSession['mode']; label: string }[] = [
    { value: 'neighbours', label: 'Facts and neighbours' },
    { value: 'paths', label: 'Paths between two' },
  ];
</script>

<div class="explore">
  <header class="row wrap">
    <h1>Explore</h1>
    <Segmented
      label="What to explore"
      value={session.mode}
      options={modes}
      onchange={(mode) => (session.mode = mode)}
    />
    {#if endpoint}<Badge tone="warn" icon={Globe}>Searches are sent to {hostOf(endpoint)}</Badge>{/if}
  </header>
  {#if session.mode === 'paths'}<PathFinder {session} />{:else}<NeighboursPane {session} />{/if}
</div>

<style>
  .explore {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  header {
    gap: 8px 16px;
    padding: 10px 16px;
    border-bottom: 1px solid var(--line);
  }

  h1 {
    font-size: var(--text-lg);
  }
</style>
