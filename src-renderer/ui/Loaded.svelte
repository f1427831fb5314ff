<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import type { Query } from '../lib/Query.svelte.js';
  import Notice from './Notice.svelte';
  import Skeleton from './Skeleton.svelte';

  let { query, children }: { query: Query<Value>; children: Snippet<[Value]> } = $props();
</script>

{#if query.error}
  <div class="padded"><Notice onretry={query.reload}>{query.error}</Notice></div>
{:else if query.value === undefined}
  <Skeleton />
{:else}
  {@render children(query.value)}
{/if}
