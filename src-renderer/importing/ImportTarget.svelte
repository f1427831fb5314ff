<script lang="ts">
  import Segmented from '../ui/Segmented.svelte';
  import TextField from '../ui/TextField.svelte';
  import { importFlow as flow } from './importFlow.svelte.js';

  const choices: { value: typeof flow.existing; label: string }[] = [
    { value: 'add', label: 'Add to its facts' },
    { value: 'replace', label: 'Replace its facts' },
  ];
</script>

<div class="target">
  <TextField label="Graph name" required maxlength={100} bind:value={flow.name} />
  <TextField
    label="Language of names"
    placeholder="en"
    bind:value={flow.language}
    onchange={() => flow.refreshPreview()}
  />
</div>
{#if flow.target}
  <div class="row wrap">
    <span class="grow small">This graph exists. Its history, labels and trained models are kept either way.</span>
    <Segmented
      label="What to do with the existing graph"
      value={flow.existing}
      options={choices}
      onchange={(choice) => (flow.existing = choice)}
    />
  </div>
{/if}

<style>
  .target {
    display: grid;
    grid-template-columns: 1fr 140px;
    gap: 12px;
  }
</style>
