<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    tone?: 'accent' | 'good' | 'warn' | 'bad';
    onretry?: () => unknown;
    children: Snippet;
  }

  let { tone = 'bad', onretry, children }: Props = $props();
  const Glyph = $derived({ accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert }[tone]);
</script>

<div
  class="notice"
  role={tone === 'bad' ? 'alert' : 'status'}
  style:background="var(--{tone}-soft)"
  style:border-color="var(--{tone}-line)"
>
  <span class="icon" style:color="var(--{tone}-text)"><Glyph size={16} /></span>
  <div class="grow breakable message">{@render children()}</div>
  {#if onretry}<Button small onclick={onretry}>Try again</Button>{/if}
</div>

<style>
  .notice {
    display: flex;
    align-items: flex-start;
    gap: 10px;
    padding: 7px 12px;
    border: 1px solid;
    border-radius: var(--radius);
  }

  .icon {
    display: flex;
    margin-top: 5px;
  }

  .message {
    padding: 3px 0;
    white-space: pre-line;
  }
</style>
