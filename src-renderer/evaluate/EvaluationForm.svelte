<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Play from '@lucide/svelte/icons/play';
  import type { GraphSummary } from '../api.js';
  import PrivacyNote from '../ask/PrivacyNote.svelte';
  import { baseName } from '../lib/format.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import type { EvaluationSession } from './EvaluationSession.svelte.js';
  import { variantChoices } from './variants.js';

  let { session, graph }: { session: EvaluationSession; graph: GraphSummary } = $props();
  const { task, picking } = $derived(session);
  const generator = $derived(modelShelf.chosenFor('generator'));
  const offered = $derived(variantChoices.filter(({ needsGenerator }) => session.useGenerator || !needsGenerator));
  const example = '{"question": "Who directed Alien?", "answers": ["Ridley Scott"], "hops": 1}';

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void session.run();
  }

  $effect(() => {
    if (!generator) session.useGenerator = false;
  });
</script>

<Card title="Questions">
  <form class="padded stack" {onsubmit}>
    <fieldset class="stack" disabled={task.running}>
      <div class="row wrap">
        <Button icon={FileText} busy={picking.running} onclick={() => session.pickFile()}>
          Choose a question file
        </Button>
        {#if session.path}
          <strong class="truncate" title={session.path}>{baseName(session.path)}</strong>
        {:else}
          <span class="muted small">One a line, as in <code>{example}</code></span>
        {/if}
      </div>
      <div class="variants" role="group" aria-label="What to compare">
        {#each offered as { title, description } (title)}
          <label>
            <input type="checkbox" value={title} bind:group={session.chosen} />
            <span><strong>{title}</strong><br /><span class="muted small">{description}</span></span>
          </label>
        {/each}
      </div>
      <div class="row wrap options">
        <label class="row">
          Questions to run <input
            class="input limit"
            type="number"
            min="1"
            placeholder="all"
            bind:value={session.limit}
          />
        </label>
        <label class="row">
          <input type="checkbox" bind:checked={session.goldTopics} /> Take entities from the file
        </label>
        {#if generator}
          <label class="row">
            <input type="checkbox" bind:checked={session.useGenerator} /> Let {generator.name} reply
          </label>
        {/if}
        <span class="grow"></span>
        <Button type="submit" variant="primary" icon={Play} disabled={!session.path || session.choices.length === 0}>
          Run
        </Button>
      </div>
    </fieldset>
    <PrivacyNote {graph} useGenerator={session.useGenerator} quiet />
    {#if task.running}<ProgressBar label="Evaluating" progress={task.progress} oncancel={() => task.cancel()} />{/if}
    {#if task.error ?? picking.error}<Notice>{task.error ?? picking.error}</Notice>{/if}
  </form>
</Card>

<style>
  .variants {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
    gap: 8px;

    label {
      display: flex;
      gap: 10px;
      padding: 9px 12px;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      cursor: pointer;
      line-height: 1.35;

      &:has(:checked) {
        border-color: var(--accent-line);
      }
    }

    input {
      margin-top: 2px;
    }
  }

  .options {
    gap: 10px 24px;
  }

  .limit {
    width: 84px;
  }
</style>
