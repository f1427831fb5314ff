<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<details>
  <summary class="row caption"><ChevronRight size={14} />{title}</summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  summary {
    gap: 4px;
    width: fit-content;
    border-radius: 4px;
    cursor: pointer;
    user-select: none;

    &:hover {
      color: var(--text);
    }
  }

  [open] > summary > :global(svg) {
    rotate: 90deg;
  }

  div {
    margin-top: 10px;
  }
</style>
