<script lang="ts">
  import type { Answer } from '../api.js';
  import { capitalise, formatCount, formatDuration } from '../lib/format.js';
  import Meter from '../ui/Meter.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import { purposeOf, unitFor } from './stageWords.js';

  let { stages }: { stages: Answer['trace']['stages'] } = $props();
  const slowest = $derived(Math.max(0.1, ...stages.map(({ ms }) => ms)));
</script>

<ScrollBox label="Stages">
  <table class="table">
    <thead>
      <tr><th>Stage</th><th>Method</th><th class="number">In</th><th>Kept</th><th colspan="2">Time</th></tr>
    </thead>
    <tbody>
      {#each stages as { stage, method, input, output, unit, ms, cutBy }, index (index)}
        <tr>
          <th scope="row">
            {capitalise(stage)}
            <p class="muted small purpose">{purposeOf(stage)}</p>
          </th>
          <td>
            <span class="muted">{method}</span>
            {#if cutBy}<p class="cut small">Cut short: {cutBy}</p>{/if}
          </td>
          <td class="number muted">{formatCount(input)}</td>
          <td>{formatCount(output)} <span class="muted">{unitFor(output, unit)}</span></td>
          <td class="bar"><Meter share={ms / slowest} /></td>
          <td class="number time">{formatDuration(ms)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</ScrollBox>

<style>
  thead {
    border-top: 1px solid var(--line);
  }

  .purpose {
    font-weight: 400;
  }

  .cut {
    color: var(--warn-text);
  }

  .bar {
    width: 16%;
    padding-right: 0;
  }

  .time {
    width: 80px;
  }
</style>
