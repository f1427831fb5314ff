<script lang="ts">
  import Blocks from '@lucide/svelte/icons/blocks';
  import type { Plan, Schema, SchemaType } from '../api.js';
  import { call } from '../host/client.js';
  import { Query } from '../lib/Query.svelte.js';
  import ResultTable from '../results/ResultTable.svelte';
  import { exploreEntity, openPlan } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Loaded from '../ui/Loaded.svelte';

  let { graph, schema, type }: { graph: string; schema: Schema; type: SchemaType } = $props();
  const mostColumns = 12;
  const maxRows = 20_000;

  /** One row for each member. A property with several values would multiply the rows, so its values are listed. */
  function membersPlan(): Plan {
    const it = { kind: 'node', node: 'it' } as const;
    const shown = schema.properties
      .filter(({ owner, role, holders }) => owner === type.id && role !== 'name' && holders >= type.count / 20)
      .sort((first, second) => second.holders - first.holders)
      .slice(0, mostColumns);
    const columns = shown.map(({ relation, single }) => {
      const of = { kind: 'property', node: 'it', relation } as const;
      return single ? of : ({ kind: 'aggregate', op: 'list', of, distinct: true } as const);
    });
    return {
      kind: 'query',
      nodes: [{ name: 'it', type: type.id }],
      where: [],
      columns: type.samples.length === 0 && columns.length > 0 ? columns : [it, ...columns],
      ...(shown.some(({ single }) => !single) && { groupBy: [it] }),
    };
  }

  function buildOn(): void {
    openPlan({
      kind: 'query',
      nodes: [{ name: 'it', type: type.id }],
      where: [],
      columns: [{ kind: 'node', node: 'it' }],
    });
  }

  const query = new Query((options) =>
    call('query', { graph, plan: membersPlan(), remember: false, maxRows }, options),
  );
</script>

<Loaded {query}>
  {#snippet children({ table, warnings })}
    <div class="padded stack">
      {#if table}
        {@const columns = table.columns.map((title) => title.replace(/^list of /, ''))}
        <ResultTable
          table={{ ...table, columns }}
          label="Members of {type.name}"
          rowsShown={12}
          onentity={exploreEntity}
        >
          {#snippet actions()}
            <Button small variant="ghost" icon={Blocks} onclick={buildOn}>Build a question on these</Button>
          {/snippet}
        </ResultTable>
      {/if}
      {#each warnings as warning (warning)}<p class="muted small">{warning}</p>{/each}
    </div>
  {/snippet}
</Loaded>
