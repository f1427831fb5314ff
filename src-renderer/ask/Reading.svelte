<script lang="ts">
  import type { Chain } from '../api.js';
  import { formatCount } from '../lib/format.js';
  import StepArrow from '../paths/StepArrow.svelte';

  let { chain }: { chain: Chain } = $props();
  const names = $derived(chain.answers.slice(0, 4).map(({ name }) => name));
</script>

<span class="reading">
  <span class="row wrap steps">
    {#each chain.branches as { topic, steps }, index (index)}
      {#if index > 0}<span class="muted">and</span>{/if}
      <bdi class="truncate">{topic.name}</bdi>
      {#each steps as step, at (at)}<StepArrow {step} />{/each}
    {/each}
  </span>
  <span class="truncate small muted">
    {names.join(', ')}
    {#if chain.answerCount > names.length}and {formatCount(chain.answerCount - names.length)} more{/if}
  </span>
</span>

<style>
  .reading {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 1px;
    min-width: 0;
  }

  .steps {
    gap: 2px 6px;
  }
</style>
