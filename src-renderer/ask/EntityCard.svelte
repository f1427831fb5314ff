<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import type { Answer, EntitySummary, FactGroup, Neighbour, Plan } from '../api.js';
  import { edgeTexts, isIdName } from '../explore/edgeTexts.js';
  import { call } from '../host/client.js';
  import { formatCount, formatList, nameOf } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { stepBetween, stepId } from '../paths/stepText.js';
  import { nodeText } from '../results/cellText.js';
  import { exploreEntity, openPlan } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Loaded from '../ui/Loaded.svelte';

  let { answer, id }: { answer: Answer; id: string } = $props();
  const firstGroups = 16;
  let showsAll = $state(false);
  const query = new Query((options) =>
    call('entities.facts', { graph: answer.graph, entity: id, perRelation: 8 }, options),
  );

  function allOf({ step: { relation, inverse }, neighbours }: FactGroup): Plan {
    const start = { name: 'it', among: { kind: 'entities', ids: [id] } } as const;
    const query = { kind: 'query', nodes: [start], where: [], distinct: true } as const;
    if (neighbours[0]?.kind === 'literal') return { ...query, columns: [{ kind: 'property', node: 'it', relation }] };
    const link = { from: 'it', relations: [relation], direction: inverse ? 'in' : 'out' } as const;
    return { ...query, nodes: [start, { name: 'other', link }], columns: [{ kind: 'node', node: 'other' }] };
  }

  /**
   * What the entity says of itself comes before what is said of it, and ids come last. What the heading says is left
   * out, and a relation that holds both ways is shown once.
   */
  function inOrder({ name, description }: EntitySummary, all: FactGroup[]): FactGroup[] {
    const isInHeading = (other: Neighbour): boolean =>
      other.kind === 'literal' && [name, description].includes(other.name);
    const facts = all.filter(({ neighbours }) => !neighbours.every(isInHeading));
    const contentOf = ({ step, total, neighbours }: FactGroup): string =>
      JSON.stringify([step.relation, total, neighbours.map((one) => one.id)]);
    const own = facts.filter(({ step }) => !step.inverse);
    const said = own.map(contentOf);
    const isId = ({ step, neighbours }: FactGroup): number =>
      Number(neighbours[0]?.kind === 'literal' && isIdName(step.name));
    return [...own, ...facts.filter((group) => group.step.inverse && !said.includes(contentOf(group)))].sort(
      (a, b) => isId(a) - isId(b),
    );
  }

  /** The answer's table knows a nameless node by its other facts. */
  function titleOf(other: Neighbour): string {
    const row =
      other.kind === 'nameless' ? (answer.table?.sources.findIndex(([source]) => source === other.id) ?? -1) : -1;
    return String(answer.table?.rows[row]?.[0] || nameOf(other));
  }

  function isWordy({ neighbours }: FactGroup): boolean {
    return neighbours.some((other) => titleOf(other).length > 80 || edgeTexts(other.edges).length > 0);
  }
</script>

<Loaded {query}>
  {#snippet children({ entity, facts })}
    {@const groups = inOrder(entity, facts)}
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
        {#each groups.slice(0, showsAll ? undefined : firstGroups) as group (stepId(group.step))}
          {@const { step, total, neighbours } = group}
          <div class:wide={isWordy(group)}>
            <dt class="caption breakable">{step.inverse ? '← ' : ''}{stepBetween(step, neighbours).name}</dt>
            <dd class="row wrap" class:said={neighbours.some(({ edges }) => edgeTexts(edges).length > 0)}>
              {#each neighbours as other, index (index)}
                {#if other.kind === 'literal'}
                  <bdi class="breakable">{nodeText(other, step)}{index < neighbours.length - 1 ? ',' : ''}</bdi>
                {:else}
                  <button class="chip" onclick={() => openPlan({ kind: 'describe', entity: other.id })}>
                    <bdi class="breakable">{titleOf(other)}</bdi>
                  </button>
                {/if}
                {#if edgeTexts(other.edges).length > 0}<p class="edges muted small breakable" dir="auto">
                    {edgeTexts(other.edges).join('\n')}
                  </p>{/if}
              {/each}
              {#if total > neighbours.length}
                <button class="link small" onclick={() => openPlan(allOf(group))}>All {formatCount(total)}</button>
              {/if}
            </dd>
          </div>
        {/each}
      </dl>
      {#if groups.length > firstGroups && !showsAll}
        <p>
          <button class="link small" onclick={() => (showsAll = true)}>
            Show {groups.length - firstGroups} more relations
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

  .chip {
    max-width: 100%;
    height: auto;
    min-height: var(--control-sm);
  }

  /* Each neighbour stands beside what its own edges say. */
  dd.said {
    display: grid;
    grid-template-columns: fit-content(45%) minmax(0, 1fr);
    align-items: baseline;
    justify-items: start;
    gap: 6px 10px;

    > :not(.edges) {
      grid-column: 1;
    }
  }

  .edges {
    white-space: pre-line;
  }

  dd {
    gap: 4px;
    margin-top: 3px;
  }
</style>
