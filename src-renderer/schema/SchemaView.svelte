<script lang="ts">
  import { tick } from 'svelte';
  import type { Schema, SchemaType } from '../api.js';
  import { call } from '../host/client.js';
  import { plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Card from '../ui/Card.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import DefinitionModal from './DefinitionModal.svelte';
  import type { Definition, Wording } from './editVocabulary.js';
  import SchemaDiagram from './SchemaDiagram.svelte';
  import TypeCard from './TypeCard.svelte';
  import VocabularyCard from './VocabularyCard.svelte';
  import WordingModal from './WordingModal.svelte';

  let { graph }: { graph: string } = $props();
  const query = new Query((options) => call('schema.get', { graph }, options));
  let selected = $state<string | null>(null);
  let details = $state<HTMLElement>();
  let editing = $state.raw<Wording | (Pick<Definition, 'kind' | 'type'> & Partial<Definition>) | null>(null);

  /** Until one is chosen, the type of which the graph says most. */
  function shownType({ types, properties }: Schema): SchemaType | undefined {
    const factsOf = (id: string): number =>
      properties.reduce((sum, { owner, facts }) => sum + (owner === id ? facts : 0), 0);
    return (
      types.find(({ id }) => id === selected) ??
      types
        .filter(({ edgesOf }) => edgesOf === undefined)
        .map((type) => ({ type, facts: factsOf(type.id) }))
        .sort((first, second) => second.facts - first.facts)[0]?.type
    );
  }

  /** Under a tall diagram, a click would otherwise seem to do nothing. */
  async function revealDetails(type: string | null): Promise<void> {
    await tick();
    if (type !== null) details?.scrollIntoView({ block: 'nearest' });
  }

  function sizeOf({ types, properties }: Schema): string {
    const relations = new Set(properties.map(({ relation }) => relation)).size;
    return `${plural(types.length, 'type')} and ${plural(relations, 'property', 'properties')}`;
  }
</script>

<Page title="Schema" description="What is in this graph, and the words that questions can use for it.">
  <Loaded {query}>
    {#snippet children(schema)}
      {@const type = shownType(schema)}
      {#if schema.sampled}
        <Notice tone="accent">
          This comes from a sample of the remote graph. Counts are estimates, and rare types and properties are missing.
        </Notice>
      {/if}
      <Card title="Types and relations" description={sizeOf(schema)}>
        <div class="padded"><SchemaDiagram {schema} bind:selected onselect={revealDetails} /></div>
      </Card>
      {#if type}
        <div>
          <div class="details" bind:this={details}></div>
          <TypeCard
            {graph}
            {schema}
            {type}
            onselect={(id) => (selected = id)}
            onedit={(subject) => (editing = subject)}
          />
        </div>
      {/if}
      <VocabularyCard
        {graph}
        {schema}
        onedit={(term) => (editing = term)}
        ondefine={() => (editing = { kind: 'condition', type: type!.id })}
        onchange={query.reload}
      />
      {#if editing?.kind === 'condition'}
        <DefinitionModal {graph} {schema} start={editing} onchange={query.reload} onclose={() => (editing = null)} />
      {:else if editing}
        <WordingModal {graph} {schema} subject={editing} onchange={query.reload} onclose={() => (editing = null)} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .details {
    scroll-margin-bottom: 130px;
  }
</style>
