<script lang="ts">
  import Button from '../ui/Button.svelte';
  import { addGraphActions } from './addGraphActions.js';
</script>

{#each addGraphActions as { label, icon, run }, index (label)}
  <Button variant={index === 0 ? 'primary' : 'plain'} {icon} onclick={run}>{label}</Button>
{/each}
