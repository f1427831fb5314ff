<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import MonitorOff from '@lucide/svelte/icons/monitor-off';
  import { hasWebGl } from '../lib/webgl.js';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import EntityPanel from './EntityPanel.svelte';
  import EntityPicker from './EntityPicker.svelte';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import NeighbourhoodCanvas from './NeighbourhoodCanvas.svelte';
  import StartingPoints from './StartingPoints.svelte';

  let { session }: { session: ExploreSession } = $props();
</script>

{#snippet undrawn()}
  <EmptyState
    icon={MonitorOff}
    title="The drawing needs WebGL"
    text="It is not available here. You can still search, read facts and follow them."
  />
{/snippet}

<div class="pane">
  <div class="side" aria-busy={session.task.running}>
    <div class="search stack">
      <EntityPicker graph={session.graph} label="Search entities" onpick={({ id }) => session.visit(id)} />
      {#if session.task.error}<Notice>{session.task.error}</Notice>{/if}
    </div>
    {#if session.current}
      {#key session.current.entity.id}<EntityPanel {session} {...session.current} />{/key}
    {:else}
      <StartingPoints {session} />
    {/if}
  </div>
  <div class="canvas">
    {#if !hasWebGl()}
      {@render undrawn()}
    {:else if session.size.nodes > 0}
      <svelte:boundary failed={undrawn} onerror={(error) => reportError(error)}>
        <NeighbourhoodCanvas {session} />
      </svelte:boundary>
    {:else}
      <EmptyState
        icon={Compass}
        title="Start from any entity"
        text="Search for one to read its facts, then draw its neighbours one relation at a time."
      />
    {/if}
  </div>
</div>

<style>
  .pane {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(270px, 30%, 360px) minmax(0, 1fr);
    min-height: 0;
  }

  .side {
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }

  .search {
    padding: 12px;
  }

  .canvas {
    position: relative;
    overflow: clip;
  }

  @container (width < 700px) {
    .pane {
      grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 1fr);
    }

    .side {
      border-right: 0;
      border-bottom: 1px solid var(--line);
    }
  }
</style>
