<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  interface Props {
    id: string;
    label: string;
    items: Item[];
    active: number;
    onpick: (item: Item) => void;
    children: Snippet<[Item, boolean]>;
  }

  let { id, label, items, active, onpick, children }: Props = $props();

  $effect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<!-- The focus, and so the keyboard, stays in the text field that controls the list. -->
<ul {id} role="listbox" aria-label={label} onmousedown={(event) => event.preventDefault()}>
  {#each items as item, index (index)}
    <!-- svelte-ignore a11y_click_events_have_key_events -->
    <li id="{id}-{index}" class="option" role="option" aria-selected={index === active} onclick={() => onpick(item)}>
      {@render children(item, index === active)}
    </li>
  {/each}
</ul>
