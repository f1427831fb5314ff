<script lang="ts">
  import type { StepKey } from '../api.js';
  import StepArrow from '../paths/StepArrow.svelte';

  let { chain, relationNames }: { chain: StepKey[]; relationNames?: Map<string, string> } = $props();
</script>

{#each chain as step, at (at)}<StepArrow step={{ ...step, name: relationNames?.get(step.relation) }} />{/each}
