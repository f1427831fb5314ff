<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Schema, SchemaType } from '../api.js';
  import { formatCount, formatList, plural } from '../lib/format.js';
  import { exploreEntity } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import type { Wording } from './editVocabulary.js';
  import MemberTable from './MemberTable.svelte';
  import PropertyTable from './PropertyTable.svelte';

  interface Props {
    graph: string;
    schema: Schema;
    type: SchemaType;
    onselect: (type: string) => void;
    onedit: (subject: Wording) => void;
  }

  let { graph, schema, type, onselect, onedit }: Props = $props();
  let showsMembers = $state(false);

  const titleOf = ({ name, edgesOf }: SchemaType): string => (edgesOf === undefined ? name : `${name} (edges)`);
  const options = $derived(
    schema.types
      .map((one) => ({ value: one.id, label: `${titleOf(one)} · ${formatCount(one.count)}` }))
      .sort((first, second) => first.label.localeCompare(second.label)),
  );
  const description = $derived(
    [
      plural(type.count, type.edgesOf === undefined ? 'member' : 'edge'),
      `:${type.label}`,
      type.members.kind === 'inferred' && type.edgesOf === undefined && 'inferred',
      type.synonyms.length > 0 && `also called ${formatList(type.synonyms, 4)}`,
    ]
      .filter(Boolean)
      .join(' · '),
  );
  const kin = $derived([
    { title: 'A kind of', types: schema.types.filter(({ id }) => type.parents.includes(id)) },
    { title: 'Its kinds', types: schema.types.filter(({ parents }) => parents.includes(type.id)).slice(0, 20) },
  ]);
</script>

<Card title={titleOf(type)} {description}>
  {#snippet actions()}
    <span class="chooser"><Select label="Type" value={type.id} {options} onchange={onselect} /></span>
    <Segmented
      label="Show"
      value={showsMembers}
      options={[
        { value: false, label: 'Properties' },
        { value: true, label: 'Table' },
      ]}
      onchange={(chosen) => (showsMembers = chosen)}
    />
    <Button icon={Pencil} onclick={() => onedit({ kind: 'type', type: type.id, synonyms: [] })}>Edit words</Button>
  {/snippet}
  {#key type.id}
    {#if showsMembers}
      <MemberTable {graph} {schema} {type} />
    {:else}
      <dl class="padded">
        {#if type.samples.length > 0}
          <dt class="caption">Such as</dt>
          <dd class="row wrap">
            {#each type.samples as { id, name } (id)}
              <button type="button" class="chip" title="Explore {name}" onclick={() => exploreEntity(id)}>
                <bdi class="truncate">{name}</bdi>
              </button>
            {/each}
          </dd>
        {/if}
        {#each kin.filter(({ types }) => types.length > 0) as { title, types } (title)}
          <dt class="caption">{title}</dt>
          <dd class="row wrap">
            {#each types as { id, name } (id)}
              <button type="button" class="chip link" onclick={() => onselect(id)}>
                <bdi class="truncate">{name}</bdi>
              </button>
            {/each}
          </dd>
        {/each}
      </dl>
      <PropertyTable
        {schema}
        {type}
        {onselect}
        onedit={({ relation }) => onedit({ kind: 'property', relation, synonyms: [] })}
      />
    {/if}
  {/key}
</Card>

<style>
  .chooser {
    width: 190px;
  }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 8px 14px;
    align-items: baseline;
    margin: 0;

    &:not(:has(dt)) {
      display: none;
    }
  }

  dd {
    margin: 0;
  }
</style>
