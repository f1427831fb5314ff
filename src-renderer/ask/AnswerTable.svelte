<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Answer, Table } from '../api.js';
  import { fileStem, formatCount } from '../lib/format.js';
  import { saveText } from '../lib/saving.js';
  import type { PathFocus } from '../paths/PathFocus.svelte.js';
  import ChoicePopup from '../reading/ChoicePopup.svelte';
  import { chartOf } from '../results/chartOf.js';
  import ResultChart from '../results/ResultChart.svelte';
  import ResultTable from '../results/ResultTable.svelte';
  import { exploreEntity } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import { tableCsv } from './answerFormats.js';
  import { type AskSession, mostRows } from './AskSession.svelte.js';

  let { session, answer, table, focus }: { session: AskSession; answer: Answer; table: Table; focus: PathFocus } =
    $props();
  const query = $derived(table === answer.table && answer.reading?.plan.kind === 'query' ? answer.reading.plan : null);
  const chart = $derived(query && chartOf(table, Boolean(query.groupBy?.length)));
  const loadable = $derived(query ? Math.min(table.rowCount, mostRows) : 0);
</script>

<div class="result" class:charted={chart}>
  <ResultTable
    {table}
    label="Rows of the answer"
    rowsShown={12}
    onentity={exploreEntity}
    proofs={{ focus, pathsOf: (row) => table.paths?.[row] ?? [] }}
  >
    {#snippet actions(order)}
      {#if loadable > table.rows.length}
        <Button small busy={session.editing.running} onclick={() => session.withAllRows()}>
          Load {loadable === table.rowCount ? 'all' : formatCount(loadable)}
        </Button>
      {/if}
      {#if query}
        <ChoicePopup
          graph={answer.graph}
          label="Add a column"
          place={{ kind: 'add', plan: query, what: 'column' }}
          onpick={({ plan }) => session.edit({ plan: plan! })}
        >
          {#snippet trigger(props)}<Button {...props} small variant="ghost" icon={Plus} aria-label="Add a column">
              Column
            </Button>{/snippet}
        </ChoicePopup>
      {/if}
      <Button
        small
        variant="ghost"
        icon={Download}
        aria-label="Save these rows as CSV"
        onclick={() => saveText(`${fileStem(answer.question)}.csv`, tableCsv(table, order))}
      >
        CSV
      </Button>
    {/snippet}
  </ResultTable>
  {#if chart}<ResultChart {chart} />{/if}
</div>

<style>
  .result {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px 28px;
  }

  @container (width > 820px) {
    .charted {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
</style>
