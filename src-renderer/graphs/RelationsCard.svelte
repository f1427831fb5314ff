<script lang="ts">
  import type { RelationSummary } from '../api.js';
  import { formatCount } from '../lib/format.js';
  import Badge from '../ui/Badge.svelte';
  import Card from '../ui/Card.svelte';
  import Meter from '../ui/Meter.svelte';
  import Pager from '../ui/Pager.svelte';
  import SearchField from '../ui/SearchField.svelte';
  import Toggle from '../ui/Toggle.svelte';

  interface Props {
    relations: RelationSummary[];
    ontoggle: (relation: string, searched: boolean) => void;
  }

  let { relations, ontoggle }: Props = $props();
  const pageSize = 10;
  let filter = $state('');
  let offset = $state(0);
  const sorted = $derived(relations.toSorted((a, b) => b.triples - a.triples));
  const matching = $derived(
    sorted.filter(({ id, name }) => `${name} ${id}`.toLowerCase().includes(filter.toLowerCase())),
  );
</script>

<Card title="Relations" description="Questions are answered through the relations that are switched on.">
  {#snippet actions()}
    <Pager of="relations" bind:offset size={pageSize} total={matching.length} />
    {#if relations.length > pageSize}<SearchField label="Filter relations" bind:value={filter} />{/if}
  {/snippet}
  <table class="table">
    <thead>
      <tr>
        <th>Relation</th><th class="bar" aria-hidden="true"></th><th class="number">Facts</th><th class="number">
          Searched
        </th>
      </tr>
    </thead>
    <tbody>
      {#each matching.slice(offset, offset + pageSize) as { id, name, triples, bookkeeping, searched } (id)}
        <tr>
          <th scope="row">
            <span class="row">
              <span class="truncate" title={name}>{name}</span>
              {#if bookkeeping}<Badge title="Links between ids, which rarely answer a question">Bookkeeping</Badge>{/if}
              {#if id.replaceAll('_', ' ') !== name}<span class="grow truncate muted small id" title={id}>
                  {id}
                </span>{/if}
            </span>
          </th>
          <td aria-hidden="true">
            <Meter share={triples / (sorted[0]!.triples || 1)} color="var(--{searched ? 'series-1' : 'edge'})" />
          </td>
          <td class="number">{triples > 0 ? formatCount(triples) : '–'}</td>
          <td class="number">
            <Toggle label="Search {name}" checked={searched} onchange={(on) => ontoggle(id, on)} />
          </td>
        </tr>
      {:else}
        <tr><td colspan="4" class="muted">No relation matches.</td></tr>
      {/each}
    </tbody>
  </table>
</Card>

<style>
  table {
    table-layout: fixed;
  }

  .bar {
    width: 18%;
  }

  .number {
    width: 104px;
  }

  .id {
    font-weight: 400;
  }
</style>
