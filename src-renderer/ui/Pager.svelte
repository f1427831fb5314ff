<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { formatCount } from '../lib/format.js';
  import Button from './Button.svelte';

  interface Props {
    /** What is paged, in the plural. */
    of: string;
    offset: number;
    size: number;
    total: number;
  }

  let { of, offset = $bindable(), size, total }: Props = $props();

  $effect(() => {
    if (offset > 0 && offset >= total) offset = Math.max(0, Math.ceil(total / size) - 1) * size;
  });
</script>

{#if total > size}
  <div class="pager row">
    <span class="muted small">
      {formatCount(offset + 1)}–{formatCount(Math.min(offset + size, total))} of {formatCount(total)}
    </span>
    <Button
      small
      variant="ghost"
      icon={ChevronLeft}
      aria-label="Previous {of}"
      disabled={offset === 0}
      onclick={() => (offset -= size)}
    />
    <Button
      small
      variant="ghost"
      icon={ChevronRight}
      aria-label="Next {of}"
      disabled={offset + size >= total}
      onclick={() => (offset += size)}
    />
  </div>
{/if}

<style>
  .pager {
    flex: none;
    gap: 0;
  }

  span {
    margin-right: 6px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
