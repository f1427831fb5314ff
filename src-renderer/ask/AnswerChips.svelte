<script lang="ts">
  import { untrack } from 'svelte';
  import { formatCount, plural } from '../lib/format.js';
  import { exploreEntity } from '../shell/commands.js';
  import Pager from '../ui/Pager.svelte';
  import SearchField from '../ui/SearchField.svelte';
  import type { Evidence } from './Evidence.svelte.js';

  interface Props {
    evidence: Evidence;
    /** No sentence stands above: the names are the answer. */
    leading: boolean;
  }

  let { evidence, leading }: Props = $props();
  const pageSize = 18;
  let offset = $state(0);
  let filter = $state('');
  const { answer, focus } = $derived(evidence);
  const matching = $derived(answer.answers.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase())));
  const large = $derived(leading && answer.answerCount <= 6);
  const isPaged = $derived(answer.answers.length > pageSize);
  const isCut = $derived(answer.answerCount > answer.answers.length && answer.answers.length > 0);
  const page = $derived(matching.slice(offset, offset + pageSize));

  $effect(() => {
    if (!focus.selected) return;
    untrack(() => {
      const position = matching.findIndex(({ paths }) => focus.touches(paths));
      if (position >= 0 && !page.some(({ paths }) => focus.touches(paths))) offset = position - (position % pageSize);
    });
  });
</script>

{#if (leading && !large) || isPaged || isCut}
  <div class="row wrap">
    <h2 class={leading ? 'leading' : 'caption'}>{plural(answer.answerCount, 'answer')}</h2>
    <span class="grow muted small">{isCut ? `The first ${formatCount(answer.answers.length)} are listed.` : ''}</span>
    {#if isPaged}
      <Pager of="answers" bind:offset size={pageSize} total={matching.length} />
      <SearchField
        --search-width="170px"
        label="Filter answers"
        bind:value={() => filter, (text) => ([filter, offset] = [text, 0])}
      />
    {/if}
  </div>
{/if}

{#if page.length > 0}
  <ul class="row wrap" class:large aria-label="Answers">
    {#each page as { id, name, kind, paths } (id)}
      <li>
        <button
          class="chip"
          class:lit={focus.touches(paths)}
          title={name}
          aria-pressed={focus.isSelected(paths)}
          {...focus.hoverHandlers(paths)}
          onclick={() => evidence.select(paths)}
          ondblclick={() => kind === 'entity' && exploreEntity(id)}
        >
          <bdi class="truncate">{name}</bdi>
        </button>
      </li>
    {/each}
  </ul>
{:else if filter}
  <p class="muted">No answer contains “{filter}”.</p>
{/if}

<style>
  .leading {
    font-size: var(--text-xl);
    letter-spacing: -0.015em;
    line-height: 1.2;
  }

  ul {
    gap: 6px;
  }

  li {
    display: flex;
    max-width: min(100%, 340px);
  }

  li .chip {
    border-color: var(--good-line);
    border-radius: 13px;
    background: var(--good-soft);
    color: var(--good-text);

    &.lit {
      border-color: var(--good);
      box-shadow: 0 0 0 1px var(--good);
    }
  }

  .large {
    gap: 8px;

    li {
      max-width: 100%;
    }

    .chip {
      max-width: 100%;
      height: auto;
      padding: 5px 15px;
      border-radius: 19px;
      font-size: 18px;
      font-weight: 560;
      letter-spacing: -0.012em;
    }

    bdi {
      overflow-wrap: anywhere;
      white-space: normal;
    }
  }
</style>
