<script lang="ts">
  import { plural } from '../lib/format.js';

  let { entity }: { entity: { name: string; description: string; degree?: number } } = $props();
</script>

<bdi class="truncate">{entity.name}</bdi>
<span class="grow truncate muted small" title={entity.description}>
  {entity.description || (entity.degree ? plural(entity.degree, 'fact') : '')}
</span>

<style>
  bdi {
    font-weight: 500;
  }
</style>
