<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import MessageCircleQuestionMark from '@lucide/svelte/icons/message-circle-question-mark';
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import Trash from '@lucide/svelte/icons/trash';
  import type { GraphSummary } from '../api.js';
  import { call } from '../host/client.js';
  import { importFlow } from '../importing/importFlow.svelte.js';
  import { fileStem } from '../lib/format.js';
  import { saveExport } from '../lib/saving.js';
  import { askGraph } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/MenuItem.js';
  import TextField from '../ui/TextField.svelte';
  import { library } from './library.svelte.js';

  let { graph }: { graph: GraphSummary } = $props();
  let dialog = $state<'rename' | 'delete' | null>(null);
  let exporting = $state(false);
  let newName = $derived(graph.name);
  const isLocal = $derived(!graph.endpoint && !graph.problem);

  const exports: MenuItem[] = [
    { label: 'Export as a table', detail: '.tsv', icon: Download, run: () => exportAs('tsv') },
    { label: 'Export as N-Triples', detail: '.nt', icon: Download, run: () => exportAs('nt') },
  ];
  const changes: MenuItem[] = [
    { label: 'Rename', icon: PencilLine, run: () => (dialog = 'rename') },
    { label: 'Delete', icon: Trash, danger: true, run: () => (dialog = 'delete') },
  ];

  async function exportAs(format: 'tsv' | 'nt'): Promise<void> {
    exporting = true;
    await saveExport(`${fileStem(graph.name)}.${format}`, 'graphs.export', { graph: graph.name, format });
    exporting = false;
  }

  async function rename(): Promise<void> {
    const { name } = await call('graphs.rename', { graph: graph.name, name: newName });
    await library.refreshAndOpen(name);
  }

  async function remove(): Promise<void> {
    await call('graphs.delete', { graph: graph.name });
    await library.refresh();
  }
</script>

{#if !graph.problem}
  <Button icon={MessageCircleQuestionMark} onclick={() => askGraph(graph.name)}>Ask it</Button>
{/if}
{#if isLocal}<Button icon={FilePlus} onclick={() => importFlow.pick('files', graph.name)}>Add files</Button>{/if}
<Menu groups={[isLocal ? exports : [], changes]}>
  {#snippet trigger(props)}<Button {...props} icon={Ellipsis} busy={exporting} aria-label="More actions" />{/snippet}
</Menu>

{#if dialog === 'rename'}
  <FormModal title="Rename the graph" action="Rename" onsubmit={rename} onclose={() => (dialog = null)}>
    <TextField label="Name" required maxlength={100} bind:value={newName} />
  </FormModal>
{:else if dialog === 'delete'}
  <FormModal
    title="Delete “{graph.name}”?"
    description="Its history, labels and trained models are deleted with it, and this cannot be undone. The source that it came from is not touched."
    action="Delete"
    danger
    onsubmit={remove}
    onclose={() => (dialog = null)}
  />
{/if}
