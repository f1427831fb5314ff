<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import type { Answer } from '../api.js';
  import { formatChance, formatList, hostOf } from '../lib/format.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';
  import Badge from '../ui/Badge.svelte';
  import Meter from '../ui/Meter.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import { isQuery } from './evidence.js';

  let { answer, writing }: { answer: Answer; writing: boolean } = $props();
  const { confidence } = $derived(answer);
</script>

<div class="source row wrap small muted">
  {#if confidence !== null && !answer.abstained && !isQuery(answer)}
    <span class="row" title="The estimated chance that the answer is right">
      <Meter --meter-width="36px" share={confidence} color="var(--{confidence < 0.5 ? 'series-2' : 'good'})" />
      {formatChance(confidence)} confident
    </span>
  {/if}
  <span class="row">
    {#if writing}
      <Spinner size={13} /> {modelShelf.chosenFor('generator')?.name ?? 'The model'} is writing…
    {:else if answer.reading?.plannedBy}
      <Sparkles size={13} /> Planned by {answer.reading.plannedBy}{answer.abstained ? '' : ', and read off the graph'}
    {:else if answer.textSource === 'llm'}
      <Sparkles size={13} /> Written by {answer.trace.generation?.model ?? 'a model'}, from the paths
    {:else if !answer.abstained}
      <Waypoints size={13} /> Read off the graph
    {/if}
  </span>
  {#if answer.preset === 'paper'}<Badge>Paper preset</Badge>{/if}
  {#if answer.sentTo.length > 0}
    <Badge tone="warn" icon={Globe}>Sent to {formatList(answer.sentTo.map(hostOf))}</Badge>
  {/if}
</div>

<style>
  .source {
    gap: 4px 16px;
  }

  span {
    gap: 6px;
  }
</style>
