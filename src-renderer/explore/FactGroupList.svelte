<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import Plus from '@lucide/svelte/icons/plus';
  import type { FactGroup } from '../api.js';
  import { call } from '../host/client.js';
  import { formatCompact, formatCount, nameOf, plural } from '../lib/format.js';
  import { pause } from '../lib/pause.js';
  import { Query } from '../lib/Query.svelte.js';
  import { hasWebGl } from '../lib/webgl.js';
  import { stepBetween, stepText } from '../paths/stepText.js';
  import { nodeText } from '../results/cellText.js';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import Notice from '../ui/Notice.svelte';
  import Pager from '../ui/Pager.svelte';
  import SearchField from '../ui/SearchField.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import { edgeTexts } from './edgeTexts.js';
  import { type ExploreSession, factsPerPage, type Sifting } from './ExploreSession.svelte.js';

  let { session, entity, group }: { session: ExploreSession; entity: string; group: FactGroup } = $props();
  let offset = $state(0);
  let sifting = $state.raw<Sifting>({});
  let isSifting = $state(false);
  const step = $derived(stepBetween(group.step, group.neighbours));
  const orders: { value: Sifting['order']; label: string }[] = [
    { value: undefined, label: 'As stored' },
    { value: 'name', label: 'By name' },
    { value: 'degree', label: 'Most facts' },
  ];

  const page = new Query(async ({ signal }) => {
    if (offset === 0 && !sifting.search && !sifting.order) return group;
    const input = { graph: session.graph, entity, step, offset, limit: factsPerPage, ...sifting };
    if (sifting.search) await pause(120, signal);
    return call('entities.neighbours', input, { signal });
  });
  const { total, neighbours, sifted } = $derived(page.value ?? group);
  const undrawn = $derived(session.undrawn(page.value ?? group, sifting));
  const amounts = $derived([...new Set([25, 250, 5000].map((amount) => Math.min(amount, undrawn)))]);

  function sift(changed: Sifting): void {
    [sifting, offset] = [changed, 0];
  }

  function toggleSifting(): void {
    isSifting = !isSifting;
    sift({});
  }

  function expand(amount: number): void {
    void toasts.attempt(() => session.expand(step, sifting, amount));
  }
</script>

{#snippet drawButton(props: Record<string, unknown>)}
  <Button {...props} small variant="ghost" icon={Plus} aria-label="Draw {stepText(step)}">Draw</Button>
{/snippet}

<div class="group" role="group" aria-label={stepText(step)}>
  <div class="head row">
    <h3 class="caption truncate" title={step.relation}>{stepText(step)}</h3>
    <span class="grow muted small">{group.total > 1 ? formatCount(group.total) : ''}</span>
    {#if group.total > factsPerPage}
      <IconButton
        label="Filter and sort {stepText(step)}"
        icon={ListFilter}
        aria-pressed={isSifting}
        onclick={toggleSifting}
      />
    {/if}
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
  {#if isSifting}
    <div class="sifting">
      <SearchField
        --search-width="100%"
        label="Filter neighbours"
        bind:value={() => sifting.search ?? '', (search) => sift({ ...sifting, search })}
      />
      <Segmented
        label="Order"
        value={sifting.order}
        options={orders}
        onchange={(order) => sift({ ...sifting, order })}
      />
      {#if sifted}<p class="small">Only the first {formatCount(sifted)} were looked at.</p>{/if}
      {#if total === 0}<p class="small">Nothing matches.</p>{/if}
    </div>
  {/if}
  {#if page.error}<Notice onretry={page.reload}>{page.error}</Notice>{/if}
  {#each neighbours as neighbour, index (index)}
    {@const source = neighbour.file ? `From ${neighbour.file}` : undefined}
    {#if neighbour.kind === 'literal'}
      <p class="value breakable" dir="auto" title={source}>{nodeText(neighbour, step)}</p>
    {:else}
      <button class="value row" title={source} onclick={() => session.visit(neighbour.id, step)}>
        <bdi class="grow truncate" class:muted={neighbour.kind === 'nameless'}>{nameOf(neighbour)}</bdi>
        <span class="muted small" title={plural(neighbour.degree, 'fact')}>
          {neighbour.degree ? formatCompact(neighbour.degree) : ''}
        </span>
      </button>
    {/if}
    {#each edgeTexts(neighbour.edges) as text, at (at)}<p class="edge small breakable" dir="auto">{text}</p>
    {/each}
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

  .sifting {
    display: grid;
    gap: 6px;
    padding: 4px 8px 8px;
  }

  .value {
    width: 100%;
    padding: 3px 8px 3px 16px;
    border-radius: var(--radius-sm);
  }

  button:hover {
    background: var(--hover);
    color: var(--accent-text);
  }

  p {
    color: var(--text-soft);
  }

  .edge {
    margin: 0 8px 3px 18px;
    padding-left: 8px;
    border-left: 2px solid var(--line-strong);
    color: var(--text-muted);
  }

  .pages {
    justify-content: flex-end;
  }
</style>
