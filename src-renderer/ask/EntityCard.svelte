<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import type { FactGroup, Plan } from '../api.js';
  import { call } from '../host/client.js';
  import { formatCount, formatList, nameOf } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { stepId } from '../paths/stepText.js';
  import { exploreEntity, openPlan } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Loaded from '../ui/Loaded.svelte';

  let { graph, id }: { graph: string; id: string } = $props();
  const firstGroups = 16;
  let showsAll = $state(false);
  const query = new Query((options) => call('entities.facts', { graph, entity: id, perRelation: 8 }, options));

  function allOf({ step: { relation, inverse }, neighbours }: FactGroup): Plan {
    const start = { name: 'it', among: { kind: 'entities', ids: [id] } } as const;
    const query = { kind: 'query', nodes: [start], where: [], distinct: true } as const;
    if (neighbours[0]?.kind === 'literal') return { ...query, columns: [{ kind: 'property', node: 'it', relation }] };
    const link = { from: 'it', relations: [relation], direction: inverse ? 'in' : 'out' } as const;
    return { ...query, nodes: [start, { name: 'other', link }], columns: [{ kind: 'node', node: 'other' }] };
  }

  /** What the entity says of itself comes before what is said of it. */
  function inOrder(facts: FactGroup[]): FactGroup[] {
    return facts.toSorted((a, b) => Number(a.step.inverse) - Number(b.step.inverse));
  }
</script>

<Loaded {query}>
  {#snippet children({ entity, facts })}
    <article class="stack" aria-label="About {nameOf(entity)}">
      <header>
        <div class="grow">
          <h3 class="breakable" dir="auto">{nameOf(entity)}</h3>
          {#if entity.description}<p class="breakable" dir="auto">{entity.description}</p>{/if}
          {#if entity.aliases.length > 0}<p class="muted small breakable">Also {formatList(entity.aliases, 4)}</p>{/if}
        </div>
        <Button small icon={Compass} onclick={() => exploreEntity(id)}>Explore</Button>
      </header>
      <dl>
        {#each inOrder(facts).slice(0, showsAll ? undefined : firstGroups) as group (stepId(group.step))}
          {@const { step, total, neighbours } = group}
          <div class:wide={neighbours.some(({ name }) => name.length > 90)}>
            <dt class="caption breakable">{step.inverse ? '← ' : ''}{step.name}</dt>
            <dd class="row wrap">
              {#each neighbours as other, index (index)}
                {#if other.kind === 'literal'}
                  <bdi class="breakable">{other.name}{index < neighbours.length - 1 ? ',' : ''}</bdi>
                {:else}
                  <button class="chip" onclick={() => openPlan({ kind: 'describe', entity: other.id })}>
                    <bdi class="truncate">{nameOf(other)}</bdi>
                  </button>
                {/if}
              {/each}
              {#if total > neighbours.length}
                <button class="link small" onclick={() => openPlan(allOf(group))}>All {formatCount(total)}</button>
              {/if}
            </dd>
          </div>
        {/each}
      </dl>
      {#if facts.length > firstGroups && !showsAll}
        <p>
          <button class="link small" onclick={() => (showsAll = true)}>
            Show {facts.length - firstGroups} more relations
          </button>
        </p>
      {/if}
    </article>
  {/snippet}
</Loaded>

<style>
  header {
    display: flex;
    gap: 12px;
  }

  h3 {
    font-size: var(--text-xl);
    letter-spacing: -0.015em;
  }

  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 250px), 1fr));
    gap: 14px 24px;
  }

  .wide {
    grid-column: 1 / -1;
  }

  dd {
    gap: 4px;
    margin-top: 3px;
  }
</style>
