<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { ImportPreview } from '../api.js';
  import { baseName, formatBytes } from '../lib/format.js';
  import FileSettings from './FileSettings.svelte';

  let { preview }: { preview: ImportPreview } = $props();
  let chosen = $state<string>();
  const { files, formats } = $derived(preview);
  const current = $derived(
    files.find(({ file }) => file === chosen) ?? files.find(({ triples }) => triples.length > 0) ?? files[0],
  );
</script>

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

{#if current}<FileSettings preview={current} {formats} onchange={() => (chosen = current.file)} />{/if}

<style>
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
