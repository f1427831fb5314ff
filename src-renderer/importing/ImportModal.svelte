<script lang="ts">
  import { askGraph } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Modal from '../ui/Modal.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import FilePreviews from './FilePreviews.svelte';
  import ImportFaults from './ImportFaults.svelte';
  import { importFlow as flow } from './importFlow.svelte.js';
  import ImportSummary from './ImportSummary.svelte';
  import ImportTarget from './ImportTarget.svelte';

  const readable = $derived(flow.preview?.files.some(({ problem }) => !problem));
  const action = $derived(!flow.target ? 'Import' : flow.existing === 'add' ? 'Add to the graph' : 'Replace the graph');
  const error = $derived(flow.task.error ?? flow.reading.error);

  function close(): void {
    flow.close();
  }

  function startAsking(): void {
    askGraph(flow.report!.graph);
    close();
  }
</script>

{#if flow.report}
  <Modal title="“{flow.report.graph}” is ready" width={640} onclose={close} onsubmit={startAsking}>
    <ImportSummary report={flow.report} />
    {#snippet footer()}
      <Button onclick={close}>Done</Button>
      <Button type="submit" variant="primary" data-autofocus>Ask a question</Button>
    {/snippet}
  </Modal>
{:else if flow.task.running}
  <Modal title="Importing “{flow.name}”" width={640} onclose={close}>
    <ProgressBar label="Importing" progress={flow.task.progress} />
    {#snippet footer()}
      <Button onclick={() => flow.task.cancel()}>Cancel the import</Button>
      <Button onclick={close} data-autofocus>Continue in the background</Button>
    {/snippet}
  </Modal>
{:else if flow.preview}
  <Modal
    title="Import a graph"
    description="Check how the files are read. Nothing is stored yet."
    width={940}
    onclose={close}
    onsubmit={() => flow.run()}
  >
    {#if error}<Notice>{error}</Notice>{/if}
    <ImportTarget />
    <ImportFaults faults={flow.preview} ahead />
    {#if !flow.preview.whole}
      <p class="muted small">
        Only the start of the large files was read, so the rest may bring more warnings.
        <button type="button" class="link" onclick={() => flow.checkWhole()}>Check them to the end</button>
      </p>
    {/if}
    <FilePreviews preview={flow.preview} />
    {#snippet footer()}
      <label class="row grow small">
        <input type="checkbox" bind:checked={flow.strict} /> Refuse the import if any line is bad
      </label>
      <Button onclick={close}>Cancel</Button>
      <Button type="submit" variant="primary" busy={flow.reading.running} disabled={!readable}>{action}</Button>
    {/snippet}
  </Modal>
{:else}
  <Modal title="Import a graph" width={640} onclose={close}>
    {#if error}<Notice>{error}</Notice>{:else}<ProgressBar
        label="Looking at the files"
        progress={flow.reading.progress}
      />{/if}
    {#snippet footer()}
      <Button onclick={close}>Cancel</Button>
      {#if error}<Button variant="primary" onclick={() => flow.pick('files')}>Choose other files</Button>{/if}
    {/snippet}
  </Modal>
{/if}
