<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { call } from '../host/client.js';
  import { formatAgo } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { openPastAnswer } from '../shell/commands.js';
  import { navigation } from '../shell/navigation.svelte.js';
  import FormModal from '../ui/FormModal.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Pager from '../ui/Pager.svelte';
  import SearchField from '../ui/SearchField.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import type { AskSession } from './AskSession.svelte.js';
  import PinList from './PinList.svelte';
  import QuestionList from './QuestionList.svelte';

  let { session, onopen }: { session: AskSession; onopen?: () => void } = $props();
  const pageSize = 50;
  let search = $state('');
  let offset = $state(0);
  let clearing = $state(false);

  const history = new Query(async (options) => {
    void session.historyVersion;
    const input = { graph: session.graph, search, offset, limit: pageSize, distinct: true };
    return { search, ...(await call('history.list', input, options)) };
  });
  const total = $derived(history.value?.total ?? 0);
  const isEmpty = $derived(total === 0 && !history.value?.search);
  const entries = $derived(
    (history.value?.entries ?? []).map(({ id, repeats = [], question, text, askedAt }) => ({
      key: id,
      question,
      hint: `${question}\n${text}\n${formatAgo(askedAt)}`,
      current: navigation.view === 'ask' && [id, ...repeats].includes(session.answerId ?? ''),
      open(): void {
        openPastAnswer(id);
        onopen?.();
      },
      remove: () => toasts.attempt(() => session.forget([id, ...repeats])),
    })),
  );
</script>

<PinList {session} {onopen} />
<section aria-label="History">
  <div class="head row">
    <h2 class="caption grow">History</h2>
    {#if total > 0}<IconButton label="Clear the history" icon={Trash} onclick={() => (clearing = true)} />{/if}
  </div>
  {#if !isEmpty}<SearchField --search-width="100%" label="Search history" bind:value={search} />{/if}
  {#if entries.length > 0}
    <QuestionList {entries} removal="Delete" />
  {:else if history.value || history.error}
    <p class="empty muted small">
      {history.error ?? (search ? 'Nothing matches.' : 'Your questions will be kept here.')}
    </p>
  {/if}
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
    min-height: 0;
  }

  .head {
    padding-left: 10px;
  }

  h2 {
    line-height: 26px;
  }

  .empty {
    padding: 2px 10px;
  }
</style>
