<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { EntitySummary } from '../api.js';
  import Button from '../ui/Button.svelte';
  import EntityOption from './EntityOption.svelte';
  import EntityPicker from './EntityPicker.svelte';

  let { graph, label, entity = $bindable() }: { graph: string; label: string; entity: EntitySummary | null } = $props();
</script>

<div class="end">
  {#if entity}
    <div class="input row">
      <EntityOption {entity} />
      <Button small variant="ghost" icon={X} aria-label="Clear {entity.name}" onclick={() => (entity = null)} />
    </div>
  {:else}
    <EntityPicker {graph} {label} onpick={(picked) => (entity = picked)} />
  {/if}
</div>

<style>
  .end {
    flex: 1 1 200px;
    min-width: 0;
  }

  .input {
    padding-right: 2px;
  }
</style>
