<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import IconButton from './IconButton.svelte';

  let { onzoom, onfit }: { onzoom: (factor: number) => void; onfit: () => void } = $props();
  const factor = 1.3;
</script>

<span>
  <IconButton label="Zoom out" icon={Minus} onclick={() => onzoom(1 / factor)} />
  <IconButton label="Zoom in" icon={Plus} onclick={() => onzoom(factor)} />
  <IconButton label="Fit to view" icon={Maximize} onclick={() => onfit()} />
</span>

<style>
  span {
    display: flex;
  }
</style>
