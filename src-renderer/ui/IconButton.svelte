<script lang="ts">
  import { mergeProps, Tooltip } from 'bits-ui';
  import Button, { type ButtonProps } from './Button.svelte';

  let { label, ...rest }: ButtonProps & { label: string } = $props();
</script>

<Tooltip.Root>
  <Tooltip.Trigger>
    {#snippet child({ props })}
      <Button variant="ghost" small aria-label={label} {...mergeProps(props, rest)} />
    {/snippet}
  </Tooltip.Trigger>
  <Tooltip.Portal>
    <Tooltip.Content sideOffset={6} collisionPadding={8} class="floating">
      <span class="small breakable">{label}</span>
    </Tooltip.Content>
  </Tooltip.Portal>
</Tooltip.Root>

<style>
  span {
    display: block;
    max-width: 320px;
    padding: 0 5px;
  }
</style>
