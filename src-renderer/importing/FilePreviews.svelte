<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Table from '@lucide/svelte/icons/table';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { tick } from 'svelte';
  import type { ImportPreview } from '../api.js';
  import { baseName, formatBytes } from '../lib/format.js';
  import SchemaDiagram from '../schema/SchemaDiagram.svelte';
  import ColumnRoles from './ColumnRoles.svelte';
  import FileSettings from './FileSettings.svelte';

  let { preview }: { preview: ImportPreview } = $props();
  let chosen = $state<string>();
  let chosenTable = $state<string>();
  let pointedType = $state<string | null>(null);
  let columns = $state<HTMLElement>();
  const { files, formats, tables, schema } = $derived(preview);
  const current = $derived(
    files.find(({ file }) => file === chosen) ?? files.find(({ triples }) => triples.length > 0) ?? files[0],
  );
  const ownTables = $derived(tables.filter(({ file }) => file === current?.file));
  const table = $derived(ownTables.find(({ name }) => name === chosenTable) ?? ownTables[0]);

  async function selectType(type: string | null): Promise<void> {
    pointedType = type;
    const found = tables.find(({ name }) => `type:${name}` === type);
    if (!found) return;
    [chosen, chosenTable] = [found.file, found.name];
    // The columns lie under the diagram, mostly out of sight.
    await tick();
    columns?.scrollIntoView({ block: 'nearest' });
  }
</script>

{#if schema.types.length > 0}
  <section class="schema" aria-label="What the graph will hold">
    {#if tables.length > 0}<p class="muted small">Choose a table to see its columns, and to change their roles.</p>{/if}
    <SchemaDiagram {schema} selected={pointedType} onselect={selectType} />
  </section>
{/if}

<div class="files row wrap" role="group" aria-label="Files">
  {#each files as entry (entry.file)}
    <button
      type="button"
      class="chip"
      aria-pressed={entry === current}
      title={entry.file}
      onclick={() => (chosen = entry.file)}
    >
      {#if entry.problem}<TriangleAlert size={13} color="var(--warn-text)" />{:else}<FileText size={13} />{/if}
      <span class="truncate">{baseName(entry.file)}</span>
      <span class="size">{formatBytes(entry.bytes)}{entry.compression ? `, ${entry.compression}` : ''}</span>
    </button>
  {/each}
</div>

{#if current}
  <FileSettings
    preview={current}
    {formats}
    holdsRecords={table !== undefined}
    onchange={() => (chosen = current.file)}
  />
{/if}

{#if ownTables.length > 1}
  <div class="tables row wrap" role="group" aria-label="Tables">
    {#each ownTables as entry (entry.name)}
      <button type="button" class="chip" aria-pressed={entry === table} onclick={() => (chosenTable = entry.name)}>
        <Table size={13} /><span class="truncate">{entry.name}</span>
      </button>
    {/each}
  </div>
{/if}
{#if table}<div bind:this={columns}><ColumnRoles {table} {tables} /></div>{/if}

<style>
  .schema {
    padding-top: 14px;
    border-top: 1px solid var(--line);
  }

  .tables {
    gap: 6px;
  }

  .files {
    gap: 6px;
    max-height: 112px;
    margin: 0 -3px;
    padding: 14px 3px 3px;
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }

  .chip[aria-pressed='true'] {
    border-color: var(--accent-line);
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .size {
    color: var(--text-muted);
    font-weight: 400;
    white-space: nowrap;
  }
</style>
