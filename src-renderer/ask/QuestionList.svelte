<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import Button from '../ui/Button.svelte';

  interface Entry {
    key: string;
    question: string;
    hint: string;
    current?: boolean;
    open: () => void;
    remove: () => unknown;
  }

  let { entries, removal }: { entries: Entry[]; removal: string } = $props();
  let list = $state<HTMLElement>();
  /** The list is one Tab stop, and the arrow keys move within it. */
  let reached = $state(0);
  const stop = $derived(Math.min(reached, entries.length - 1));

  async function onkeydown(event: KeyboardEvent): Promise<void> {
    if (event.key === 'Delete') entries[stop]?.remove();
    const below = event.key === 'Delete' && stop === entries.length - 1 ? stop - 1 : stop + 1;
    const next = { ArrowDown: below, Delete: below, ArrowUp: stop - 1, Home: 0, End: entries.length - 1 }[event.key];
    if (next === undefined || !entries[next]) return;
    event.preventDefault();
    reached = next;
    await tick();
    list?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }
</script>

<ul bind:this={list}>
  {#each entries as { key, question, hint, current, open, remove }, index (key)}
    <li class="row" class:current>
      <button
        class="grow truncate small"
        title={hint}
        aria-current={current}
        aria-keyshortcuts="Delete"
        tabindex={index === stop ? 0 : -1}
        onfocus={() => (reached = index)}
        onclick={open}
        {onkeydown}
      >
        {question}
      </button>
      <span class="delete">
        <Button small variant="ghost" icon={X} tabindex={-1} aria-label="{removal} “{question}”" onclick={remove} />
      </span>
    </li>
  {/each}
</ul>

<style>
  ul {
    overflow-y: auto;
  }

  li {
    gap: 0;
    border-radius: var(--radius-sm);

    &:hover {
      background: var(--hover);
    }

    &.current {
      background: var(--pressed);
    }

    &:not(:hover, :has(:focus-visible)) .delete {
      display: none;
    }
  }

  button {
    height: 28px;
    padding: 0 10px;
    border-radius: inherit;
    outline-offset: -2px;
    color: var(--text-soft);
  }

  .delete {
    display: flex;
  }
</style>
