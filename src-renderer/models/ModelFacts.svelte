<script lang="ts">
  import type { CatalogueEntry } from '../api.js';
  import { formatBytes } from '../lib/format.js';
  import Badge from '../ui/Badge.svelte';
  import { kindTitles } from './modelWords.js';

  let { entry }: { entry: CatalogueEntry } = $props();
  const size = $derived(
    entry.downloadBytes === 0 && !entry.installed ? 'Comes with the app' : formatBytes(entry.bytes),
  );
</script>

<div class="grow">
  <p class="row wrap">
    <strong class="truncate">{entry.name}</strong>
    <Badge>{kindTitles[entry.kind]}</Badge>
    {#if entry.fitsOn === 'gpu'}<Badge tone="good">Fits the GPU</Badge>{/if}
    {#if entry.fitsOn === null}<Badge tone="warn">Too large for this machine</Badge>{/if}
  </p>
  <p class="small">{entry.description}</p>
  <p class="muted small">{size} · needs about {formatBytes(entry.memoryBytes)} of memory · {entry.licence}</p>
</div>
