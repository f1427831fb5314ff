<script lang="ts">
  import type { CallOutput } from '../api.js';
  import { call } from '../host/client.js';
  import { plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Loaded from '../ui/Loaded.svelte';
  import type { AskSession } from './AskSession.svelte.js';

  let { session }: { session: AskSession } = $props();
  const query = new Query((options) => call('ask.suggest', { graph: session.graph }, options));
  const captions: Record<NonNullable<CallOutput<'ask.suggest'>[number]['kind']>, string> = {
    fact: 'A fact',
    ranking: 'A ranking',
    filter: 'A list',
    group: 'Counts by group',
    describe: 'A summary',
    range: 'A range',
    count: 'A count',
    chain: 'Two steps',
    total: 'An average',
    connect: 'A connection',
    outline: 'An overview',
  };
</script>

<Loaded {query}>
  {#snippet children(suggestions)}
    {#if suggestions.length > 0}
      <h2 class="caption">Questions that this graph can answer</h2>
      <ul aria-label="Suggested questions">
        {#each suggestions as { question, hops, kind }, index (index)}
          <li>
            <button onclick={() => session.ask(question)}>
              <span class="breakable">{question}</span>
              <span class="muted small">{kind ? captions[kind] : plural(hops, 'step')}</span>
            </button>
          </li>
        {/each}
      </ul>
    {/if}
  {/snippet}
</Loaded>

<style>
  h2 {
    margin: 22px 2px 10px;
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 260px), 1fr));
    gap: 10px;
    animation: appear 200ms;
  }

  button {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    gap: 6px;
    width: 100%;
    height: 100%;
    padding: 12px 14px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    transition: border-color var(--quick);

    &:hover {
      border-color: var(--accent-line);
    }
  }
</style>
