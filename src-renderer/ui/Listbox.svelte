<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  interface Props {
    id: string;
    label: string;
    items: Item[];
    active: number;
    /** Newer items are on their way. */
    busy?: boolean;
    /** The heading that an item stands under. */
    sectionOf?: (item: Item) => string | undefined;
    onpick: (item: Item) => void;
    children: Snippet<[Item, boolean]>;
  }

  let { id, label, items, active, busy, sectionOf, onpick, children }: Props = $props();

  $effect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<!-- The focus, and so the keyboard, stays in the text field that controls the list. -->
<ul
  {id}
  role="listbox"
  tabindex="-1"
  aria-label={label}
  aria-busy={busy}
  onmousedown={(event) => event.preventDefault()}
>
  {#each items as item, index (index)}
    {@const section = sectionOf?.(item)}
    {#if index === 0 ? section : section !== sectionOf?.(items[index - 1]!)}
      <li class="section caption truncate" class:later={index > 0} role="presentation">{section}</li>
    {/if}
    <!-- svelte-ignore a11y_click_events_have_key_events -->
    <li id="{id}-{index}" class="option" role="option" aria-selected={index === active} onclick={() => onpick(item)}>
      {@render children(item, index === active)}
    </li>
  {/each}
</ul>

<style>
  ul {
    max-height: var(--listbox-height, none);
    overflow-y: auto;
  }

  .section {
    padding: 2px 9px;
  }

  .later {
    margin-top: 4px;
    border-top: 1px solid var(--line);
  }
</style>
