<script lang="ts">
  import Code from '@lucide/svelte/icons/code';
  import Plus from '@lucide/svelte/icons/plus';
  import { tick } from 'svelte';
  import type { EditChoice, Reading } from '../api.js';
  import type { AskSession } from '../ask/AskSession.svelte.js';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import ChoicePopup from './ChoicePopup.svelte';
  import CypherEditor from './CypherEditor.svelte';

  let { session, reading, caption }: { session: AskSession; reading: Reading; caption: string } = $props();
  let sentence = $state<HTMLElement>();
  const { graph } = $derived(session);
  const { plan } = $derived(reading);
  const parts: NonNullable<Reading['parts']> = $derived(
    reading.parts ?? [{ text: reading.text, place: [], before: '', after: '' }],
  );

  async function apply(choice: EditChoice): Promise<void> {
    await session.edit({ plan: choice.plan! });
    await tick();
    // The part that had the focus may be gone.
    if (document.activeElement === document.body)
      sentence?.querySelector<HTMLElement>(':scope > button:last-of-type')?.focus();
  }
</script>

<div class="bar">
  <div class="sentence row wrap grow" role="group" aria-label="Reading" bind:this={sentence}>
    <span class="caption">{caption}</span>
    {#each parts as part, index (index)}
      {@const [before, after] = [part.before, part.after].map((words) => words.replace(',', '').trim())}
      {#if before}<span class="muted">{before}</span>{/if}
      <ChoicePopup {graph} label="Change “{part.text}”" place={{ kind: 'part', plan, part }} onpick={apply}>
        {#snippet trigger(props)}<button {...props} class="part breakable"><bdi>{part.text}</bdi></button>{/snippet}
      </ChoicePopup>
      {#if after}<span class="muted">{after}</span>{/if}
    {/each}
    {#if plan.kind !== 'connect' && plan.kind !== 'outline'}<ChoicePopup
        {graph}
        label="Add to the reading"
        place={{ kind: 'add', plan }}
        onpick={apply}
      >
        {#snippet trigger(props)}<Button {...props} small variant="ghost" icon={Plus}>Add</Button>{/snippet}
      </ChoicePopup>{/if}
  </div>
  <Button
    small
    variant="ghost"
    icon={Code}
    aria-pressed={session.showsCypher}
    onclick={() => (session.showsCypher = !session.showsCypher)}
  >
    Cypher
  </Button>
</div>
{#if session.showsCypher}
  <CypherEditor cypher={reading.cypher} busy={session.editing.running} onrun={(cypher) => session.edit({ cypher })} />
{/if}
{#if session.editing.error}<Notice>{session.editing.error}</Notice>{/if}

<style>
  .bar {
    display: flex;
    align-items: flex-start;
    gap: 8px;
  }

  .sentence {
    gap: 5px 4px;

    .caption {
      margin-right: 3px;
    }
  }

  .part {
    min-height: var(--control-sm);
    padding: 2px 9px;
    border: 1px solid transparent;
    border-radius: var(--radius-sm);
    background: var(--accent-soft);
    color: var(--accent-text);
    font-size: 13px;
    font-weight: 500;
    transition: border-color var(--quick);

    &:is(:hover, [aria-expanded='true']) {
      border-color: var(--accent-line);
    }
  }
</style>
