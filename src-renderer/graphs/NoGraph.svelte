<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import EmptyState from '../ui/EmptyState.svelte';
  import AddGraphButtons from './AddGraphButtons.svelte';
  import { library } from './library.svelte.js';

  const graph = $derived(library.current);
</script>

<EmptyState
  icon={graph ? TriangleAlert : Database}
  title={graph ? `“${graph.name}” cannot be opened` : 'Bring a graph'}
  text={graph?.problem ??
    'Drop a dump anywhere in this window: RDF, tables of triples, Neo4j exports, GraphML and more.'}
>
  <AddGraphButtons />
</EmptyState>
