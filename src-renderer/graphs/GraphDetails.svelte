<script lang="ts">
  import type { GraphSummary } from '../api.js';
  import { call } from '../host/client.js';
  import { formatAgo, formatBytes, formatCount, plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Card from '../ui/Card.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Notice from '../ui/Notice.svelte';
  import Stats from '../ui/Stats.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import GraphActions from './GraphActions.svelte';
  import RelationsCard from './RelationsCard.svelte';

  let { graph }: { graph: GraphSummary } = $props();
  const query = new Query(async (options) =>
    graph.problem ? null : call('graphs.get', { graph: graph.name }, options),
  );
  const stats = $derived([
    { label: 'Facts', value: formatCount(graph.triples) },
    { label: 'Entities', value: formatCount(graph.entities) },
    { label: 'Relations', value: formatCount(graph.relations) },
    { label: 'On disk', value: formatBytes(graph.bytes) },
  ]);

  function setSearched(relation: string, searched: boolean): void {
    void toasts.attempt(async () => {
      query.value = await call('graphs.searchRelation', { graph: graph.name, relation, searched });
    });
  }
</script>

<Card title={graph.name} description={graph.problem ? undefined : `Updated ${formatAgo(graph.updatedAt)}`}>
  {#snippet actions()}<GraphActions {graph} />{/snippet}
  <div class="padded">
    {#if graph.problem}
      <Notice>{graph.problem}</Notice>
    {:else if graph.endpoint}
      <p class="breakable">
        The facts stay at <strong>{graph.endpoint}</strong>. FRAG sends it words from your questions and fetches what it
        needs. History, labels and trained models stay on this machine.
      </p>
    {:else}
      <Stats items={stats} />
    {/if}
  </div>
</Card>

<Loaded {query}>
  {#snippet children(details)}
    {#if details?.relationList.length}<RelationsCard relations={details.relationList} ontoggle={setSearched} />{/if}
    {#if details?.files.length}
      <Card title="Files">
        <ul class="divided">
          {#each details.files as { name, format, triples, addedAt }, index (index)}
            <li class="row wrap">
              <span class="grow truncate" title={name}>{name}</span>
              <span class="muted small">{format} · {plural(triples, 'fact')} · added {formatAgo(addedAt)}</span>
            </li>
          {/each}
        </ul>
      </Card>
    {/if}
  {/snippet}
</Loaded>
