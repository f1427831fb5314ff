<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Answer } from '../api.js';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { routeLabel } from '../feedback/labelsFor.js';
  import { capitalise, formatChance, formatDuration, plural } from '../lib/format.js';
  import { preferences } from '../settings/preferences.svelte.js';
  import Button from '../ui/Button.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import { presets } from './presets.js';
  import StageTable from './StageTable.svelte';

  let { answer, feedback }: { answer: Answer; feedback: Feedback } = $props();
  const { trace } = $derived(answer);
  const simpleSteps = $derived(plural(preferences.values?.pipeline.simpleMaxHops ?? 2, 'step'));
  // The default preset only ranks on a sample: it runs the chosen plan through the whole graph.
  const sampleSuffices = $derived(answer.preset === 'default' && !answer.abstained);
  const wasCut = $derived(trace.stages.some(({ stage, cutBy }) => cutBy && !(sampleSuffices && stage === 'extract')));
  const summary = $derived([
    `${presets[answer.preset].title} preset`,
    `${answer.route} route`,
    formatDuration(answer.timings.total ?? 0),
    ...(wasCut ? ['a limit cut the search short'] : []),
  ]);
</script>

<details>
  <summary class="row">
    <ChevronRight size={15} />
    <strong>How the answer was found</strong>
    <span class="grow truncate muted small">{summary.join(' · ')}</span>
  </summary>

  <div class="section row wrap">
    <p class="route">
      {#if trace.routeForced}
        You set the route to <strong>{answer.route}</strong>.
      {:else}
        The question was judged <strong>{answer.route}</strong> ({formatChance(trace.routeConfidence)} sure).
      {/if}
      <span class="muted">Simple means within {simpleSteps}.</span>
    </p>
    <div class="row" role="group" aria-label="Label the question">
      <span class="caption">Label it</span>
      {#each ['simple', 'complex'] as const as route (route)}
        {@const label = routeLabel(answer, route)}
        <Button small aria-pressed={feedback.says(label)} onclick={() => feedback.toggle(label)}>
          {capitalise(route)}
        </Button>
      {/each}
    </div>
  </div>

  <StageTable stages={trace.stages} />

  <div class="section stack">
    {#if trace.generation}
      {@const { model, device, prompt, reply, promptTokens, replyTokens } = trace.generation}
      <p class="breakable">
        <strong>The prompt</strong>
        <span class="muted">
          for {model}, on {device}{#if promptTokens !== null}: {plural(promptTokens, 'token')} in{/if}{#if replyTokens !== null},
            {replyTokens} out{/if}
        </span>
      </p>
      <ScrollBox label="The prompt" framed><pre class="breakable">{prompt}</pre></ScrollBox>
      {#if reply}
        <p><strong>Its reply</strong> <span class="muted">before it was checked</span></p>
        <ScrollBox label="The model’s reply" framed><pre class="breakable">{reply}</pre></ScrollBox>
      {/if}
    {:else}
      <p class="muted">No language model was asked, so there is no prompt.</p>
    {/if}
  </div>
</details>

<style>
  details {
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--surface);

    &[open] summary > :global(svg) {
      rotate: 90deg;
    }
  }

  summary {
    padding: 12px 16px 12px 12px;
    border-radius: var(--radius-lg);
    cursor: pointer;
    user-select: none;

    > :global(svg) {
      transition: rotate var(--quick);
    }

    span {
      text-align: end;
    }
  }

  .section {
    gap: 8px;
    padding: 12px 16px;
    border-top: 1px solid var(--line);
  }

  .route {
    flex: 1 1 300px;
  }

  pre {
    padding: 10px 12px;
    white-space: pre-wrap;
  }
</style>
