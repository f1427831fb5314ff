<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './Icon.js';

  interface Props {
    tone?: 'neutral' | 'accent' | 'good' | 'warn' | 'bad';
    icon?: Icon;
    title?: string;
    children: Snippet;
  }

  let { tone = 'neutral', icon: Glyph, title, children }: Props = $props();
</script>

<span
  class="badge"
  {title}
  style:background={tone === 'neutral' ? 'var(--hover)' : `var(--${tone}-soft)`}
  style:color={tone === 'neutral' ? 'var(--text-soft)' : `var(--${tone}-text)`}
>
  {#if Glyph}<Glyph size={12} />{/if}
  <span class="truncate">{@render children()}</span>
</span>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 5px;
    max-width: 100%;
    height: 21px;
    padding: 0 8px;
    border-radius: 11px;
    font-size: var(--text-xs);
    font-weight: 500;
  }
</style>
