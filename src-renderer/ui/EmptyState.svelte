<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './Icon.js';

  interface Props {
    icon: Icon;
    title: string;
    text: string;
    children?: Snippet;
  }

  let { icon: Glyph, title, text, children }: Props = $props();
</script>

<div class="empty">
  <span class="icon"><Glyph size={19} /></span>
  <strong>{title}</strong>
  <p class="muted breakable">{text}</p>
  {#if children}<div class="row wrap actions">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 3px;
    height: 100%;
    padding: 32px 20px;
    text-align: center;
  }

  .icon {
    display: flex;
    margin-bottom: 9px;
    padding: 10px;
    border-radius: var(--radius-lg);
    background: var(--hover);
    color: var(--text-muted);
  }

  p {
    max-width: 420px;
    text-wrap: balance;
  }

  .actions {
    justify-content: center;
    margin-top: 12px;
  }
</style>
