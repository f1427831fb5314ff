<script lang="ts">
  import { call } from '../host/client.js';
  import { formatCompact } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Loaded from '../ui/Loaded.svelte';
  import type { ExploreSession } from './ExploreSession.svelte.js';

  let { session }: { session: ExploreSession } = $props();
  const query = new Query((options) => call('entities.search', { graph: session.graph, text: '', limit: 14 }, options));
</script>

<Loaded {query}>
  {#snippet children(entities)}
    <section aria-label="Best connected">
      {#if entities.length > 0}<h2 class="caption">Best connected</h2>{/if}
      {#each entities as { id, name, degree } (id)}
        <button class="option" onclick={() => session.visit(id)}>
          <bdi class="grow truncate">{name}</bdi>
          {#if degree > 0}<span class="muted small">
              {formatCompact(degree)}
              {degree === 1 ? 'fact' : 'facts'}
            </span>{/if}
        </button>
      {/each}
    </section>
  {/snippet}
</Loaded>

<style>
  section {
    padding: 0 8px 8px;
    overflow-y: auto;
  }

  h2 {
    padding: 4px 9px;
  }
</style>
