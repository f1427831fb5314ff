<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import EmptyState from '../ui/EmptyState.svelte';
  import { importFlow } from './importFlow.svelte.js';

  /** Entering a child comes before leaving its parent, so the elements under the pointer are counted. */
  let depth = $state(0);

  function withFiles(handle: (data: DataTransfer) => unknown): (event: DragEvent) => void {
    return (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      handle(event.dataTransfer);
    };
  }

  function drop(data: DataTransfer): void {
    depth = 0;
    void importFlow.drop(data);
  }
</script>

<svelte:window
  ondragenter={withFiles(() => depth++)}
  ondragleave={withFiles(() => (depth = Math.max(0, depth - 1)))}
  ondragover={withFiles((data) => (data.dropEffect = 'copy'))}
  ondrop={withFiles(drop)}
/>

{#if depth > 0}
  <div>
    <EmptyState icon={Upload} title="Drop to import" text="You will see a preview before anything is stored." />
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 80;
    inset: 8px;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-lg);
    background: color-mix(in srgb, var(--page) 94%, transparent);
    pointer-events: none;
  }
</style>
