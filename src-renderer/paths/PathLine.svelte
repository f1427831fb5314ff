<script lang="ts">
  import type { Path } from '../api.js';
  import { nodeText } from '../results/cellText.js';
  import StepArrow from './StepArrow.svelte';
  import { stepsOf } from './stepText.js';

  let { path }: { path: Path } = $props();
  const steps = $derived(stepsOf(path));
</script>

<span class="line">
  {#each path.nodes as node, at (at)}
    {#if at > 0}<StepArrow step={steps[at - 1]!} />{/if}
    <bdi
      class={node.kind === 'literal' ? 'breakable' : 'truncate'}
      class:sentence={node.kind === 'literal' && node.name.length > 60}
      class:muted={node.kind === 'nameless'}
      class:end={at === steps.length}
      title={node.name}
    >
      {nodeText(node, steps[at - 1])}
    </bdi>
  {/each}
</span>

<style>
  .line {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 7px;
    min-width: 0;
  }

  bdi {
    max-width: min(100%, 380px);
  }

  .end {
    font-weight: 600;
  }

  .sentence {
    max-width: 100%;
    font-weight: 400;
  }
</style>
