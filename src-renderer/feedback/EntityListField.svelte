<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { EntityKey } from '../api.js';
  import EntityPicker from '../explore/EntityPicker.svelte';

  interface Props {
    graph: string;
    title: string;
    label: string;
    entries: EntityKey[];
    /** Also takes a date, a number or any other text as it is typed. */
    allowValues?: boolean;
  }

  let { graph, title, label, entries = $bindable(), allowValues }: Props = $props();

  function add({ id, name }: EntityKey): void {
    if (!entries.some((entry) => entry.id === id)) entries = [...entries, { id, name }];
  }
</script>

<fieldset>
  <legend class="caption">{title}</legend>
  {#if entries.length > 0}
    <div class="row wrap chips">
      {#each entries as entry, index (index)}
        {@const name = entry.name ?? entry.id}
        <button
          type="button"
          class="chip"
          aria-label="Remove {name}"
          onclick={() => (entries = entries.toSpliced(index, 1))}
        >
          <bdi class="truncate">{name}</bdi><X size={12} />
        </button>
      {/each}
    </div>
  {/if}
  <EntityPicker {graph} {label} inline {allowValues} onpick={add} />
</fieldset>

<style>
  legend {
    margin-bottom: 4px;
  }

  .chips {
    gap: 6px;
    max-height: 130px;
    margin-bottom: 8px;
    overflow-y: auto;
  }
</style>
