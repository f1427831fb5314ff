<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import X from '@lucide/svelte/icons/x';
  import { call } from '../host/client.js';
  import { formatAgo } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { openPastAnswer } from '../shell/commands.js';
  import { navigation } from '../shell/navigation.svelte.js';
  import Button from '../ui/Button.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Pager from '../ui/Pager.svelte';
  import SearchField from '../ui/SearchField.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import type { AskSession } from './AskSession.svelte.js';

  let { session, onopen }: { session: AskSession; onopen?: () => void } = $props();
  const pageSize = 50;
  let search = $state('');
  let offset = $state(0);
  let clearing = $state(false);

  const history = new Query(async (options) => {
    void session.historyVersion;
    const input = { graph: session.graph, search, offset, limit: pageSize };
    return { search, ...(await call('history.list', input, options)) };
  });
  const total = $derived(history.value?.total ?? 0);
  const isEmpty = $derived(total === 0 && !history.value?.search);

  function open(id: string): void {
    openPastAnswer(id);
    onopen?.();
  }
</script>

<section aria-label="History">
  <div class="head row">
    <h2 class="caption grow">History</h2>
    {#if total > 0}<IconButton label="Clear the history" icon={Trash} onclick={() => (clearing = true)} />{/if}
  </div>
  {#if !isEmpty}<SearchField --search-width="100%" label="Search history" bind:value={search} />{/if}
  <ul>
    {#each history.value?.entries ?? [] as { id, question, text, askedAt } (id)}
      {@const current = navigation.view === 'ask' && session.answer?.id === id}
      <li class="row" class:current>
        <button
          class="grow truncate small"
          title={`${question}\n${text}\n${formatAgo(askedAt)}`}
          aria-current={current}
          onclick={() => open(id)}
        >
          {question}
        </button>
        <span class="delete">
          <Button
            small
            variant="ghost"
            icon={X}
            aria-label="Delete “{question}”"
            onclick={() => toasts.attempt(() => session.forget([id]))}
          />
        </span>
      </li>
    {:else}
      {#if history.value || history.error}
        <li class="empty muted small">
          {history.error ?? (search ? 'Nothing matches.' : 'Your questions will be kept here.')}
        </li>
      {/if}
    {/each}
  </ul>
  <div class="head row"><Pager of="questions" bind:offset size={pageSize} {total} /></div>
</section>

{#if clearing}
  <FormModal
    title="Clear the history?"
    description="Every past question and answer of this graph is deleted. Labels and trained models stay."
    action="Clear"
    danger
    onsubmit={() => session.forget('all')}
    onclose={() => (clearing = false)}
  />
{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 4px;
    max-height: 100%;
    min-height: 0;
  }

  .head {
    padding-left: 10px;
  }

  h2 {
    line-height: 26px;
  }

  ul {
    overflow-y: auto;
  }

  li {
    gap: 0;
    border-radius: var(--radius-sm);

    &.row:hover {
      background: var(--hover);
    }

    &.row.current {
      background: var(--pressed);
    }

    &:not(:hover, :has(:focus-visible)) .delete {
      display: none;
    }
  }

  button {
    height: 28px;
    padding: 0 10px;
    border-radius: inherit;
    outline-offset: -2px;
    color: var(--text-soft);
  }

  .delete {
    display: flex;
  }

  .empty {
    padding: 2px 10px;
  }
</style>
