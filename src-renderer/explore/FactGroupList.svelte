<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { FactGroup } from '../api.js';
  import { call } from '../host/client.js';
  import { formatCompact, formatCount, nameOf, plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { hasWebGl } from '../lib/webgl.js';
  import { stepText } from '../paths/stepText.js';
  import Button from '../ui/Button.svelte';
  import Menu from '../ui/Menu.svelte';
  import Notice from '../ui/Notice.svelte';
  import Pager from '../ui/Pager.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import { type ExploreSession, factsPerPage } from './ExploreSession.svelte.js';

  let { session, entity, group }: { session: ExploreSession; entity: string; group: FactGroup } = $props();
  let offset = $state(0);
  const { step, total } = $derived(group);
  const undrawn = $derived(session.undrawn(group));
  const amounts = $derived([...new Set([25, 250, 5000].map((amount) => Math.min(amount, undrawn)))]);

  const page = new Query(async (options) =>
    offset === 0
      ? group
      : call('entities.neighbours', { graph: session.graph, entity, step, offset, limit: factsPerPage }, options),
  );

  function expand(amount: number): void {
    void toasts.attempt(() => session.expand(group, amount));
  }
</script>

{#snippet drawButton(props: Record<string, unknown>)}
  <Button {...props} small variant="ghost" icon={Plus} aria-label="Draw {stepText(step)}">Draw</Button>
{/snippet}

<div class="group" role="group" aria-label={stepText(step)}>
  <div class="head row">
    <span
      class="dot"
      style:background="var(--{group.neighbours[0]?.kind === 'entity' ? session.drawn.toneOf(step) : 'series-6'})"
    ></span>
    <h3 class="caption truncate" title={step.relation}>{stepText(step)}</h3>
    <span class="grow muted small">{total > 1 ? formatCount(total) : ''}</span>
    {#if hasWebGl() && amounts.length > 1}
      {@const items = amounts.map((amount) => ({
        label: amount === undrawn ? `All ${formatCount(total)}` : `${formatCount(amount)} more`,
        icon: Plus,
        run: () => expand(amount),
      }))}
      <Menu groups={[items]} trigger={drawButton} />
    {:else if hasWebGl() && undrawn > 0}
      {@render drawButton({ onclick: () => expand(undrawn) })}
    {/if}
  </div>
  {#if page.error}<Notice onretry={page.reload}>{page.error}</Notice>{/if}
  {#each (page.value ?? group).neighbours as neighbour, index (index)}
    {@const source = neighbour.file ? `From ${neighbour.file}` : undefined}
    {#if neighbour.kind === 'literal'}
      <p class="value breakable" dir="auto" title={source}>{neighbour.name}</p>
    {:else}
      <button class="value row" title={source} onclick={() => session.follow(step, neighbour)}>
        <bdi class="grow truncate" class:muted={neighbour.kind === 'nameless'}>{nameOf(neighbour)}</bdi>
        <span class="muted small" title={plural(neighbour.degree, 'fact')}>
          {neighbour.degree ? formatCompact(neighbour.degree) : ''}
        </span>
      </button>
    {/if}
  {/each}
  <div class="pages row"><Pager of="neighbours" bind:offset size={factsPerPage} {total} /></div>
</div>

<style>
  .group {
    padding: 6px 8px;
    border-top: 1px solid var(--line);
  }

  .head {
    height: 26px;
    padding-left: 8px;
  }

  .head .grow {
    min-width: fit-content;
  }

  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }

  .value {
    width: 100%;
    padding: 3px 8px 3px 24px;
    border-radius: var(--radius-sm);
  }

  button:hover {
    background: var(--hover);
    color: var(--accent-text);
  }

  p {
    color: var(--text-soft);
  }

  .pages {
    justify-content: flex-end;
  }
</style>
