<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Eye from '@lucide/svelte/icons/eye';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { readingLabel } from '../feedback/labelsFor.js';
  import { formatChance } from '../lib/format.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import type { Evidence } from './Evidence.svelte.js';
  import Reading from './Reading.svelte';

  let { evidence, feedback }: { evidence: Evidence; feedback: Feedback } = $props();
  const { answer } = $derived(evidence);
  const rivals = $derived([...answer.chains.entries()].filter(([index]) => index !== answer.chosenChain));
</script>

{#if rivals.length > 0}
  <Card title="Other readings" description="Other ways that the question could be meant. Pick one and FRAG learns it.">
    <ul class="divided">
      {#each rivals as [index, chain] (index)}
        {@const drawn = evidence.reading === index}
        <li class="row wrap">
          <div class="row reading">
            <span class="chance muted small" title="How likely FRAG finds this reading">
              {formatChance(chain.score)}
            </span>
            <Reading {chain} />
          </div>
          {#if evidence.pathsOf(index).length > 0}
            <Button
              small
              variant="ghost"
              icon={Eye}
              aria-pressed={drawn}
              onclick={() => evidence.showReading(drawn ? answer.chosenChain : index)}
            >
              Show
            </Button>
          {/if}
          <Button small icon={Check} onclick={() => feedback.correct(readingLabel(answer, chain))}>
            This one is correct
          </Button>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  .reading {
    flex: 1 1 320px;
  }

  .chance {
    flex: none;
    width: 34px;
    font-variant-numeric: tabular-nums;
  }
</style>
