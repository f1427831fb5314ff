<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { MenuItem } from './MenuItem.js';

  interface Props {
    /** A line is drawn between groups. */
    groups: MenuItem[][];
    align?: 'start' | 'end';
    open?: boolean;
    trigger: Snippet<[Record<string, unknown>]>;
  }

  let { groups, align = 'end', open = $bindable(false), trigger }: Props = $props();
</script>

<DropdownMenu.Root bind:open>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}{@render trigger(props)}{/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content {align} sideOffset={6} collisionPadding={8} preventScroll={false} class="floating">
      <div class="items">
        {#each groups.filter((group) => group.length > 0) as group, position (position)}
          {#if position > 0}<hr />{/if}
          {#each group as item, index (index)}
            <DropdownMenu.Item class="option" onSelect={item.run}>
              <item.icon size={15} />
              <span class="grow truncate" class:danger={item.danger}>{item.label}</span>
              {#if item.detail}<span class="muted small">{item.detail}</span>{/if}
            </DropdownMenu.Item>
          {/each}
        {/each}
      </div>
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  .items {
    min-width: 208px;
    max-width: 340px;
    max-height: calc(var(--bits-dropdown-menu-content-available-height) - 12px);
    overflow-y: auto;
  }

  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--line-strong);
  }

  .danger {
    color: var(--bad-text);
  }
</style>
