<script lang="ts">
  import { currentWorkspace } from '../shell/workspace.js';
  import Notice from '../ui/Notice.svelte';

  const { training } = currentWorkspace()!;
  const earlier = training.report;
  let isStarted = $state(false);
  const { task, report } = $derived(training);

  function train(): void {
    isStarted = true;
    void training.train();
  }
</script>

{#if isStarted && task.running}
  <Notice tone="accent">Retraining. You can go on asking meanwhile.</Notice>
{:else if isStarted && task.error}
  <Notice onretry={train}>{task.error}</Notice>
{:else if isStarted && report && report !== earlier}
  <Notice tone={report.accepted ? 'good' : 'warn'}>{report.message}</Notice>
{:else}
  <Notice tone="accent">
    This question is mended. <button class="link" onclick={train}>Retrain</button> to carry that over to others like it.
  </Notice>
{/if}
