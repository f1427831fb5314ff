<script lang="ts">
  import { call } from '../host/client.js';
  import { plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Loaded from '../ui/Loaded.svelte';
  import type { AskSession } from './AskSession.svelte.js';

  let { session }: { session: AskSession } = $props();
  const query = new Query((options) => call('ask.suggest', { graph: session.graph }, options));
</script>

<Loaded {query}>
  {#snippet children(suggestions)}
    {#if suggestions.length > 0}
      <h2 class="caption">Questions that this graph can answer</h2>
      <ul aria-label="Suggested questions">
        {#each suggestions as { question, hops }, index (index)}
          <li>
            <button onclick={() => session.ask(question)}>
              <span class="breakable">{question}</span>
              <span class="row muted small">
                <span class="steps" aria-hidden="true">
                  {#each { length: hops + 1 }, at (at)}<i></i>{/each}
                </span>
                {plural(hops, 'step')}
              </span>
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

  .steps {
    display: flex;
    gap: 7px;
    background: linear-gradient(var(--line-strong) 0 0) center / 100% 1px no-repeat;
  }

  i {
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: var(--edge);

    &:first-child {
      background: var(--accent);
    }

    &:last-child {
      background: var(--good);
    }
  }
</style>
