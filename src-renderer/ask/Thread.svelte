<script lang="ts">
  import type { AskSession } from './AskSession.svelte.js';

  let { session }: { session: AskSession } = $props();
  const usuallyShown = 3;
  let showsAll = $state(false);
  const hidden = $derived(showsAll ? 0 : Math.max(0, session.thread.length - usuallyShown));
</script>

{#if session.thread.length > 0}
  <ol aria-label="Earlier in this thread">
    {#if hidden > 0}<li>
        <button class="option muted small" onclick={() => (showsAll = true)}>Show {hidden} earlier</button>
      </li>{/if}
    {#each session.thread.slice(hidden) as { id, question, text } (id)}
      <li>
        <button class="option" onclick={() => session.open(id)}>
          <bdi class="truncate">{question}</bdi>
          <bdi class="grow truncate muted small">{text}</bdi>
        </button>
      </li>
    {/each}
  </ol>
  {#if session.answer?.followsUp}
    <p class="small muted">
      This question was read in the light of the one before.
      <button class="link" onclick={() => session.askAgain({ after: undefined })}>Ask it on its own</button>
    </p>
  {/if}
{/if}

<style>
  ol {
    margin: 0 0 -6px 16px;
    padding-left: 4px;
    border-left: 2px solid var(--line-strong);
  }

  p {
    margin: -8px 0 -6px 16px;
    padding: 0 0 4px 13px;
    border-left: 2px solid var(--line-strong);
  }

  bdi:first-child {
    color: var(--text-soft);
    font-weight: 500;
  }
</style>
