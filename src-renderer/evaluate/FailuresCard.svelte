<script lang="ts">
  import { formatList, plural } from '../lib/format.js';
  import { askQuestion } from '../shell/commands.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Pager from '../ui/Pager.svelte';
  import Select from '../ui/Select.svelte';
  import type { TitledRun } from './EvaluationSession.svelte.js';

  let { runs }: { runs: TitledRun[] } = $props();
  const pageSize = 8;
  let offset = $state(0);
  let run = $derived(runs[0]!);
  const failures = $derived(run.results.filter(({ exact }) => !exact));
  const { preset, route } = $derived(run.variant);
</script>

<Card title="Failures" description="{plural(failures.length, 'question')} whose result was not exact">
  {#snippet actions()}
    <Pager of="failures" bind:offset size={pageSize} total={failures.length} />
    {#if runs.length > 1}
      <Select
        label="Variant"
        value={run}
        options={runs.map((value) => ({ value, label: value.title }))}
        onchange={(chosen) => ([run, offset] = [chosen, 0])}
      />
    {/if}
  {/snippet}
  <ul class="divided">
    {#each failures.slice(offset, offset + pageSize) as failure, index (offset + index)}
      <li class="row">
        <div class="grow">
          <p class="breakable">{failure.question}</p>
          <dl class="small">
            {#if failure.reading}<dt>Read as</dt>
              <dd class="truncate">{failure.reading}</dd>{/if}
            <dt>Expected</dt>
            <dd class="truncate">{formatList(failure.gold, 5) || 'no answer'}</dd>
            <dt>Got</dt>
            <dd class="truncate" title={failure.evidence}>{formatList(failure.answers, 5) || 'no answer'}</dd>
          </dl>
        </div>
        {#if failure.abstained}
          <Badge>Declined</Badge>
        {:else if failure.sureWrong}
          <Badge tone="bad">Sure and wrong</Badge>
        {:else if failure.evidenceRecall && !failure.hits1}
          <Badge title="A right answer was on a kept path, but not first">Ranked too low</Badge>
        {/if}
        <Button small onclick={() => askQuestion(failure.question, { preset, route })}>Open</Button>
      </li>
    {:else}
      <li class="muted">None. Every result was exact.</li>
    {/each}
  </ul>
</Card>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0 10px;
    margin-top: 2px;
    color: var(--text-soft);
  }

  dt {
    color: var(--text-muted);
  }
</style>
