<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Route from '@lucide/svelte/icons/route';
  import RouteOff from '@lucide/svelte/icons/route-off';
  import { call } from '../host/client.js';
  import { plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { PathFocus } from '../paths/PathFocus.svelte.js';
  import PathsCard from '../paths/PathsCard.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import Skeleton from '../ui/Skeleton.svelte';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import PathEnd from './PathEnd.svelte';

  let { session }: { session: ExploreSession } = $props();
  const lengths = [1, 2, 3, 4, 5, 6].map((value) => ({ value, label: `Within ${plural(value, 'step')}` }));

  const query = new Query(async (options) => {
    const { graph, from, to, maxHops } = session;
    if (!from || !to) return null;
    const { paths, cut } = await call(
      'entities.paths',
      { graph, from: from.id, to: to.id, maxHops, limit: 30 },
      options,
    );
    const subject = `${from.name} to ${to.name}`;
    return { cut, card: { subject, paths, shown: [...paths.keys()], answerIds: [to.id], focus: new PathFocus() } };
  });
</script>

<div class="finder stack">
  <div class="row wrap">
    <PathEnd graph={session.graph} label="From" bind:entity={session.from} />
    <IconButton
      label="Swap the ends"
      icon={ArrowLeftRight}
      onclick={() => ([session.from, session.to] = [session.to, session.from])}
    />
    <PathEnd graph={session.graph} label="To" bind:entity={session.to} />
    <Select
      label="Longest path"
      value={session.maxHops}
      options={lengths}
      onchange={(hops) => (session.maxHops = hops)}
    />
  </div>
  <Loaded {query}>
    {#snippet children(found)}
      {#if !found && query.loading}
        <Skeleton />
      {:else if !found}
        <EmptyState
          icon={Route}
          title="How are two entities connected?"
          text="Choose both, and FRAG draws the shortest paths between them."
        />
      {:else if found.card.paths.length === 0}
        <EmptyState
          icon={RouteOff}
          title="No path found"
          text={found.cut
            ? 'The search reached its limit first, so there may still be one.'
            : `They are not connected within ${plural(session.maxHops, 'step')}.`}
        />
      {:else}
        <div><PathsCard title="Shortest paths" {...found.card} /></div>
        {#if found.cut}<Notice tone="accent">
            The search reached its limit, so there may be more paths than these.
          </Notice>{/if}
      {/if}
    {/snippet}
  </Loaded>
</div>

<style>
  .finder {
    position: relative;
    flex: 1;
    padding: 16px 20px 32px;
    overflow-y: auto;
    scrollbar-gutter: stable;
  }
</style>
