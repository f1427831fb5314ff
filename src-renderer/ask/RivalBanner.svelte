<script lang="ts">
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { readingLabel } from '../feedback/labelsFor.js';
  import Button from '../ui/Button.svelte';
  import type { Evidence } from './Evidence.svelte.js';

  let { evidence, feedback }: { evidence: Evidence; feedback: Feedback } = $props();
  let banner = $state<HTMLElement>();
  const chain = $derived(evidence.answer.chains[evidence.reading!]);

  $effect(() => {
    if (chain) banner?.scrollIntoView({ block: 'nearest' });
  });
</script>

<div class="row wrap small" bind:this={banner}>
  <span class="grow">This is another reading of the question, not the answer above.</span>
  <Button small onclick={() => chain && feedback.correct(readingLabel(evidence.answer, chain))}>
    This one is correct
  </Button>
  <Button small variant="ghost" onclick={() => evidence.showReading(evidence.answer.chosenChain)}>
    Back to the answer
  </Button>
</div>

<style>
  div {
    padding: 7px 16px;
    border-bottom: 1px solid var(--warn-line);
    background: var(--warn-soft);
    scroll-margin: 56px 0 280px;
  }
</style>
