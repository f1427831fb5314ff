<script lang="ts">
  import { Popover } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    open?: boolean;
    align?: 'start' | 'end';
    trigger: Snippet<[Record<string, unknown>]>;
    children: Snippet;
  }

  let { label, open = $bindable(false), align = 'start', trigger, children }: Props = $props();
</script>

<Popover.Root bind:open>
  <Popover.Trigger>
    {#snippet child({ props })}{@render trigger(props)}{/snippet}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content {align} sideOffset={6} collisionPadding={8} class="floating" role="dialog" aria-label={label}>
      <div class="content stack">{@render children()}</div>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  .content {
    gap: 10px;
    width: min(350px, 100vw - 32px);
    max-height: calc(var(--bits-popover-content-available-height) - 12px);
    padding: 10px;
    overflow-y: auto;
  }
</style>
