<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Schema, SchemaProperty, SchemaType } from '../api.js';
  import { formatCount, formatPercent } from '../lib/format.js';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';

  interface Props {
    schema: Schema;
    type: SchemaType;
    onselect: (type: string) => void;
    onedit: (property: SchemaProperty) => void;
  }

  let { schema, type, onselect, onedit }: Props = $props();
  const shownAtFirst = 15;
  const valuesShown = 4;
  let showsAll = $state(false);
  const own = $derived(
    schema.properties.filter(({ owner }) => owner === type.id).sort((first, second) => second.holders - first.holders),
  );

  function valuesOf({ valueType, precision, unit }: SchemaProperty): string {
    const word = precision === 'year' ? 'year' : valueType === 'boolean' ? 'yes or no' : valueType;
    return unit ? `${word}, in ${unit}` : word;
  }

  function notesOf({ role, single, symmetric, transitive }: SchemaProperty): string {
    const notes = [role, !single && 'several', symmetric && 'both ways', transitive && 'a hierarchy'];
    return notes.filter(Boolean).join(', ');
  }

  function examplesOf({ range, commonValues, distinctValues, role, precision, valueType }: SchemaProperty): string {
    const isYear = valueType === 'date' || precision === 'year';
    if (range) return range.map((end) => end.toLocaleString('en', { useGrouping: !isYear })).join(' to ');
    const names = commonValues.slice(0, role === 'sentence' ? 1 : valuesShown).map(({ name }) => name);
    const more = distinctValues - names.length;
    return names.join(', ') + (more > 0 && names.length > 0 ? ` and ${formatCount(more)} more` : '');
  }

  /** A few in a thousand are not none, and nearly all are not all. */
  function coverageOf({ holders }: SchemaProperty): string {
    const share = holders / type.count;
    return share < 0.005 ? '<1%' : formatPercent(share < 1 ? Math.min(share, 0.99) : 1);
  }
</script>

{#if own.length > 0}
  <ScrollBox label="Properties of {type.name}">
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Property</th>
          <th scope="col">Holds</th>
          <th scope="col" class="number">Members with it</th>
          <th scope="col">Values</th>
          <th scope="col"><span class="visually-hidden">Edit</span></th>
        </tr>
      </thead>
      <tbody>
        {#each showsAll ? own : own.slice(0, shownAtFirst) as property (property.relation)}
          {@const { name, label, synonyms, targets } = property}
          {@const target = schema.types.find(({ id }) => id === targets[0])}
          <tr>
            <th scope="row">
              <bdi class="breakable">{name}</bdi>
              <span class="muted small breakable">
                {[label === name ? [] : label, synonyms.slice(0, 3)].flat().join(' · ')}
              </span>
            </th>
            <td>
              {#if target}
                <button type="button" class="link" onclick={() => onselect(target.id)}><bdi>{target.name}</bdi></button>
              {:else}
                {valuesOf(property)}
              {/if}
              <span class="muted small">{notesOf(property)}</span>
            </td>
            <td class="number">{coverageOf(property)}</td>
            <td class="muted breakable values">{examplesOf(property)}</td>
            <td><IconButton label="Edit the words for {name}" icon={Pencil} onclick={() => onedit(property)} /></td>
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollBox>
  {#if own.length > shownAtFirst}
    <div class="padded">
      <Button small onclick={() => (showsAll = !showsAll)}>
        {showsAll ? 'Show fewer' : `Show all ${own.length} properties`}
      </Button>
    </div>
  {/if}
{/if}

<style>
  table {
    min-width: 600px;
    border-top: 1px solid var(--line);
  }

  tbody :is(th, td) {
    vertical-align: baseline;
  }

  tbody th {
    min-width: 150px;
  }

  td:last-child {
    width: 1px;
    padding-block: 0;
    vertical-align: middle;
  }

  .small {
    display: block;
    font-weight: 400;
  }

  .values {
    width: 40%;
  }
</style>
