<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { library } from '../graphs/library.svelte.js';
  import { hostOf } from '../lib/format.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import NeighboursPane from './NeighboursPane.svelte';
  import PathFinder from './PathFinder.svelte';
  import Scenes from './Scenes.svelte';

  let { session }: { session: ExploreSession } = $props();
  const endpoint = $derived(library.find(session.graph)?.endpoint);
  const modes: { value: ExploreSession['mode']; label: string }[] = [
    { value: 'neighbours', label: 'Facts and neighbours' },
    { value: 'paths', label: 'Paths between two' },
  ];

  function onkeydown(event: KeyboardEvent): void {
    const isUndo = (event.ctrlKey || event.metaKey) && event.key === 'z' && session.mode === 'neighbours';
    if (isUndo && !(event.target instanceof HTMLInputElement && event.target.value)) session.undo();
  }
</script>

<svelte:window {onkeydown} />

<div class="explore">
  <header class="row wrap">
    <h1>Explore</h1>
    <Segmented
      label="What to explore"
      value={session.mode}
      options={modes}
      onchange={(mode) => (session.mode = mode)}
    />
    {#if endpoint}<Badge tone="warn" icon={Globe}>Searches are sent to {hostOf(endpoint)}</Badge>{/if}
    {#if session.mode === 'neighbours'}
      <div class="row tools">
        <Button small icon={Undo2} disabled={!session.canUndo} onclick={() => session.undo()}>Undo</Button>
        <Scenes {session} />
      </div>
    {/if}
  </header>
  {#if session.mode === 'paths'}<PathFinder {session} />{:else}<NeighboursPane {session} />{/if}
</div>

<style>
  .explore {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  header {
    gap: 8px 16px;
    padding: 10px 16px;
    border-bottom: 1px solid var(--line);
  }

  .tools {
    margin-left: auto;
  }

  h1 {
    font-size: var(--text-lg);
  }
</style>
