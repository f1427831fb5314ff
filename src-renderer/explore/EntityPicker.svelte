<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { EntitySummary } from '../api.js';
  import { call } from '../host/client.js';
  import { comboboxAttributes, ListCursor } from '../lib/ListCursor.svelte.js';
  import { pause } from '../lib/pause.js';
  import { Query } from '../lib/Query.svelte.js';
  import Listbox from '../ui/Listbox.svelte';
  import EntityOption from './EntityOption.svelte';

  interface Props {
    graph: string;
    label: string;
    /** Lists the matches in the flow of the page instead of over it. */
    inline?: boolean;
    allowValues?: boolean;
    onpick: (entity: EntitySummary) => void;
  }

  let { graph, label, inline, allowValues, onpick }: Props = $props();
  let text = $state('');
  let focused = $state(false);
  /** Enter came before the matches did. */
  let pickWhenFound = $state(false);
  const id = $props.id();
  const cursor = new ListCursor();
  const typed = $derived(text.trim());
  const open = $derived(typed !== '' && (focused || inline));

  const found = new Query(async ({ signal }): Promise<EntitySummary[]> => {
    if (!typed) return [];
    const input = { graph, text: typed, limit: inline ? 6 : 10 };
    await pause(100, signal);
    const entities = await call('entities.search', input, { signal });
    if (!allowValues || entities.some(({ name }) => name === input.text)) return entities;
    const { text: name } = input;
    return [...entities, { id: name, name, kind: 'literal', aliases: [], description: 'Use this value', degree: 0 }];
  });
  const matches = $derived(open && !found.error ? (found.value ?? []) : []);

  function pick(entity: EntitySummary | undefined): void {
    pickWhenFound = false;
    if (!entity) return;
    text = '';
    onpick(entity);
  }

  function oninput(): void {
    cursor.index = 0;
    pickWhenFound = false;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || !typed || cursor.move(event, matches.length)) return;
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Enter') pickWhenFound = true;
    else text = '';
  }

  $effect(() => {
    if (pickWhenFound && !found.loading) pick(matches[cursor.index]);
  });
</script>

<div class="picker">
  <label class="input row">
    <Search size={14} color="var(--text-muted)" />
    <input
      class="bare-input"
      aria-label={label}
      placeholder={label}
      maxlength={500}
      {...comboboxAttributes(id, matches.length, cursor.index)}
      bind:value={text}
      onfocus={() => (focused = true)}
      onblur={() => (focused = false)}
      {oninput}
      {onkeydown}
    />
  </label>
  {#if matches.length > 0 || (open && !found.loading)}
    <div class="matches" class:floating={!inline}>
      {#if matches.length > 0}
        <Listbox {id} label="Matching entities" items={matches} active={cursor.index} onpick={pick}>
          {#snippet children(entity)}<EntityOption {entity} />{/snippet}
        </Listbox>
      {:else}
        <p class="muted small breakable" role="status">{found.error ?? `No entity is named like “${typed}”.`}</p>
      {/if}
    </div>
  {/if}
</div>

<style>
  .picker {
    position: relative;
    min-width: 0;
  }

  .matches {
    margin-top: 5px;
  }

  .floating {
    position: absolute;
    z-index: 10;
    width: 100%;
  }

  p {
    padding: 5px 9px;
  }
</style>
