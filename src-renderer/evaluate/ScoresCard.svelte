<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { fileStem, formatDuration, formatPercent, plural } from '../lib/format.js';
  import { saveText } from '../lib/saving.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import type { TitledRun } from './EvaluationSession.svelte.js';
  import { measures } from './measures.js';
  import { resultsCsv } from './resultsCsv.js';

  let { file, runs }: { file: string; runs: TitledRun[] } = $props();
</script>

<Card title="Scores" description="{plural(runs[0]?.questions ?? 0, 'question')} of {file}">
  {#snippet actions()}
    <Button small icon={Download} onclick={() => saveText(`${fileStem(file)}-results.csv`, resultsCsv(runs))}>
      Save every result
    </Button>
  {/snippet}
  <ScrollBox label="Table of scores">
    <table class="table compact">
      <thead>
        <tr>
          <th>Variant</th>
          {#each measures as { value, label, meaning } (value)}<th class="number" title={meaning}>{label}</th>{/each}
          <th class="number">Declined</th>
          <th class="number">Median time</th>
          <th class="number">95th percentile</th>
        </tr>
      </thead>
      <tbody>
        {#each runs as run (run.title)}
          <tr>
            <th scope="row">{run.title}</th>
            {#each measures as { value, isFault } (value)}
              <td
                class="number"
                class:best={runs.length > 1 &&
                  runs.every((other) => (isFault ? other[value] >= run[value] : other[value] <= run[value]))}
              >
                {formatPercent(run[value], 1)}
              </td>
            {/each}
            <td class="number">{formatPercent(run.abstained, 1)}</td>
            <td class="number">{formatDuration(run.latencyMs.p50)}</td>
            <td class="number">{formatDuration(run.latencyMs.p95)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollBox>
</Card>

<style>
  .best {
    font-weight: 650;
  }
</style>
