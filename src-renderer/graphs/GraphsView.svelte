<script lang="ts">
  import Page from '../ui/Page.svelte';
  import AddGraphButtons from './AddGraphButtons.svelte';
  import GraphDetails from './GraphDetails.svelte';
  import GraphTiles from './GraphTiles.svelte';
  import { library } from './library.svelte.js';
  import NoGraph from './NoGraph.svelte';
</script>

{#if library.current}
  <Page title="Graphs" description="Drop files or a folder anywhere in this window to import them.">
    {#snippet actions()}<AddGraphButtons />{/snippet}
    <GraphTiles />
    {#key library.current.name}<GraphDetails graph={library.current} />{/key}
  </Page>
{:else}
  <NoGraph />
{/if}
