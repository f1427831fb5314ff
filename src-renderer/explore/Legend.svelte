<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { formatCount } from '../lib/format.js';
  import IconButton from '../ui/IconButton.svelte';
  import type { ExploreSession } from './ExploreSession.svelte.js';

  let { session }: { session: ExploreSession } = $props();
</script>

{#if session.legend.length > 0}
  <ul class="floating small" aria-label="Legend">
    {#each session.legend as { name, tone, ids } (tone)}
      <li class="row">
        <span class="dot" style:background="var(--{tone})"></span>
        <bdi class="grow truncate">{name}</bdi>
        <span class="muted">{formatCount(ids.length)}</span>
        <IconButton label="Take out: {name}" icon={EyeOff} onclick={() => session.hideAll(ids)} />
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul.floating {
    position: absolute;
    z-index: 1;
    bottom: 10px;
    left: 10px;
    max-width: 230px;
    padding-left: 12px;
    border-color: var(--line);
    box-shadow: var(--shadow-sm);
  }

  .dot {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 50%;
  }
</style>
