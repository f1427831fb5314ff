<script lang="ts">
  import type { ModelVersion } from '../api.js';
  import { formatAgo, formatPercent, plural } from '../lib/format.js';
  import type { Query } from '../lib/Query.svelte.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Loaded from '../ui/Loaded.svelte';

  let { query, onactivate }: { query: Query<ModelVersion[]>; onactivate: (version: number) => void } = $props();
  const inUse = $derived(query.value?.find(({ active }) => active)?.version ?? 0);

  function describe({ trainedAt, outcome }: ModelVersion): string {
    if (!trainedAt || !outcome) return 'As it came, with no training on this graph';
    const score = outcome.after.hits1 === null ? [] : [`${formatPercent(outcome.after.hits1)} right`];
    return [plural(outcome.labels, 'label'), ...score, formatAgo(trainedAt)].join(' · ');
  }
</script>

<Card title="Versions" description="You can always go back to an earlier one.">
  <Loaded {query}>
    {#snippet children(versions)}
      <ul class="divided">
        {#each versions.toSorted((a, b) => b.version - a.version) as entry (entry.version)}
          <li class="row">
            <div class="grow">
              <strong>{entry.version === 0 ? 'Built-in model' : `Version ${entry.version}`}</strong>
              <p class="muted small">{describe(entry)}</p>
            </div>
            {#if entry.active}
              <Badge tone="good">In use</Badge>
            {:else}
              <Button small onclick={() => onactivate(entry.version)}>
                {entry.version < inUse ? 'Roll back' : 'Use'}
              </Button>
            {/if}
          </li>
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Card>

<style>
  ul {
    max-height: 380px;
    overflow-y: auto;
  }
</style>
