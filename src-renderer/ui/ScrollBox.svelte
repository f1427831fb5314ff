<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, framed, children }: { label: string; framed?: boolean; children: Snippet } = $props();
</script>

<!-- The keyboard must be able to scroll it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class:framed role="group" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  div {
    position: relative;
    overflow: auto;
    outline-offset: -2px;
  }

  .framed {
    max-height: 260px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
