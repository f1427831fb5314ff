<script lang="ts">
  import type { Progress } from '../api.js';
  import { capitalise, formatProgress } from '../lib/format.js';
  import Button from './Button.svelte';
  import Meter from './Meter.svelte';
  import Spinner from './Spinner.svelte';

  interface Props {
    /** Shown until the first report arrives. */
    label: string;
    progress: Progress | null;
    oncancel?: () => void;
  }

  let { label, progress, oncancel }: Props = $props();
  const share = $derived(progress?.total ? Math.min(1, progress.done / progress.total) : null);
</script>

<div class="progress row">
  <div class="grow">
    <div class="text row wrap">
      <Spinner />
      <span class="grow truncate">{capitalise(progress?.phase ?? label)}…</span>
      {#if progress}<span class="muted small">{formatProgress(progress)}</span>{/if}
    </div>
    <div role="progressbar" aria-label={label} aria-valuenow={share === null ? undefined : Math.round(share * 100)}>
      <Meter share={share ?? 0} />
    </div>
  </div>
  {#if oncancel}<Button onclick={oncancel}>Cancel</Button>{/if}
</div>

<style>
  .progress {
    gap: 16px;
  }

  .text {
    margin-bottom: 7px;
    font-variant-numeric: tabular-nums;
  }
</style>
