<script lang="ts">
  import type { Icon } from '../ui/Icon.js';
  import Spinner from '../ui/Spinner.svelte';

  interface Props {
    title: string;
    icon: Icon;
    shortcut?: string;
    current?: boolean;
    busy?: boolean;
    onclick: () => void;
  }

  let { title, icon: Glyph, shortcut, current, busy, onclick }: Props = $props();
</script>

<button class="row" aria-label={title} aria-current={current ? 'page' : undefined} {title} {onclick}>
  {#if busy}<Spinner size={16} />{:else}<Glyph size={16} />{/if}
  <span class="grow truncate">{title}</span>
  {#if shortcut}<span class="shortcut">{shortcut}</span>{/if}
</button>

<style>
  button {
    gap: 10px;
    width: 100%;
    height: 31px;
    padding: 0 10px;
    border-radius: var(--radius-sm);
    color: var(--text-soft);
    font-weight: 500;

    &:hover {
      background: var(--hover);
    }

    &[aria-current] {
      background: var(--pressed);
      color: var(--text);
    }

    &:not(:hover, :focus-visible) .shortcut {
      visibility: hidden;
    }
  }

  .shortcut {
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 400;
  }

  @media (width < 960px) {
    span {
      display: none;
    }
  }
</style>
