<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Route from '@lucide/svelte/icons/route';
  import RouteOff from '@lucide/svelte/icons/route-off';
  import X from '@lucide/svelte/icons/x';
  import type { StepRef } from '../api.js';
  import { call } from '../host/client.js';
  import { plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { PathFocus } from '../paths/PathFocus.svelte.js';
  import PathsCard from '../paths/PathsCard.svelte';
  import { stepsOf } from '../paths/stepText.js';
  import Button from '../ui/Button.svelte';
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
    const { graph, from, to, maxHops, without } = session;
    if (!from || !to) return null;
    const { paths, cut } = await call(
      'entities.paths',
      { graph, from: from.id, to: to.id, maxHops, limit: 30, without: without.map(({ relation }) => relation) },
      options,
    );
    const subject = `${from.name} to ${to.name}`;
    return { cut, card: { subject, paths, shown: [...paths.keys()], answerIds: [to.id], focus: new PathFocus() } };
  });
  const relations = $derived.by(() => {
    const steps = [...session.without, ...(query.value?.card.paths.flatMap(stepsOf) ?? [])];
    const distinct = steps.filter(({ relation }, at) => steps.findIndex((step) => step.relation === relation) === at);
    return distinct.sort((a, b) => a.name.localeCompare(b.name));
  });

  function isLeftOut({ relation }: StepRef): boolean {
    return session.without.some((step) => step.relation === relation);
  }

  function toggle(step: StepRef): void {
    const others = session.without.filter(({ relation }) => relation !== step.relation);
    session.without = isLeftOut(step) ? others : [...others, step];
  }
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
  {#if relations.length > 0}
    <div class="row wrap" role="group" aria-label="Leave out">
      <span class="caption">Leave out</span>
      {#each relations as step (step.relation)}
        <Button
          small
          icon={isLeftOut(step) ? X : undefined}
          tone="bad"
          aria-pressed={isLeftOut(step)}
          onclick={() => toggle(step)}
        >
          {step.name}
        </Button>
      {/each}
    </div>
  {/if}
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
            : `They are not connected within ${plural(session.maxHops, 'step')}${session.without.length > 0 ? ' by the other relations' : ''}.`}
        />
      {:else}
        <div><PathsCard graph={session.graph} title="Shortest paths" {...found.card} /></div>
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
