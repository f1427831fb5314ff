<script lang="ts">
  import { call } from '../host/client.js';
  import { Query } from '../lib/Query.svelte.js';
  import SchemaDiagram from '../schema/SchemaDiagram.svelte';
  import { navigation } from '../shell/navigation.svelte.js';
  import Loaded from '../ui/Loaded.svelte';

  let { graph }: { graph: string } = $props();
  const query = new Query((options) => call('schema.get', { graph }, options));
</script>

<Loaded {query}>
  {#snippet children(schema)}<div class="diagram"><SchemaDiagram {schema} /></div>{/snippet}
</Loaded>
<p><button class="link small" onclick={() => (navigation.view = 'schema')}>Open the schema</button></p>
