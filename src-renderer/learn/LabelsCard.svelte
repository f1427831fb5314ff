<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Trash from '@lucide/svelte/icons/trash';
  import Upload from '@lucide/svelte/icons/upload';
  import type { Label } from '../api.js';
  import { call, host } from '../host/client.js';
  import { fileStem, plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { saveExport } from '../lib/saving.js';
  import { Task } from '../lib/Task.svelte.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Notice from '../ui/Notice.svelte';
  import Pager from '../ui/Pager.svelte';
  import SearchField from '../ui/SearchField.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import { contentOf } from './contentOf.js';
  import LabelEditor from './LabelEditor.svelte';
  import LabelRow from './LabelRow.svelte';

  let { graph, revision, onchange }: { graph: string; revision: number; onchange: () => void } = $props();
  const pageSize = 10;
  const mostInOneCall = 5000;
  let search = $state('');
  let offset = $state(0);
  let editing = $state.raw<Label | null>(null);
  let clearing = $state(false);
  const importing = new Task();

  const query = new Query((options) => {
    void revision;
    return call('labels.list', { graph, search, offset, limit: pageSize }, options);
  });
  const relationNames = new Query(async (options) => {
    const { relationList } = await call('graphs.get', { graph }, options);
    return new Map(relationList.map(({ id, name }) => [id, name]));
  });
  const total = $derived(query.value?.total ?? 0);

  function importFile(): void {
    void importing.run(async (context) => {
      const [path] = await host.pick({ title: 'Import labels', kind: 'file' }, context);
      if (!path) return;
      const { labels, duplicates } = await call('labels.import', { graph, path }).finally(() => host.release([path]));
      toasts.show(
        `Added ${plural(labels, 'label')}${duplicates > 0 ? `, and left out ${plural(duplicates, 'duplicate')}` : ''}.`,
      );
      onchange();
    });
  }

  function remove(label: Label): void {
    void toasts.attempt(async () => {
      await call('labels.delete', { graph, ids: [label.id] });
      onchange();
      toasts.show('Label deleted.', () =>
        toasts.attempt(() => call('labels.add', { graph, label: contentOf(label) })).then(onchange),
      );
    });
  }

  async function removeListed(): Promise<void> {
    for (let left = total; left > 0; left -= mostInOneCall) {
      const { labels } = await call('labels.list', { graph, search, limit: Math.min(left, mostInOneCall) });
      await call('labels.delete', { graph, ids: labels.map(({ id }) => id) });
    }
    onchange();
  }
</script>

<Card title="Labels">
  {#snippet actions()}
    <Pager of="labels" bind:offset size={pageSize} {total} />
    <SearchField label="Search labels" bind:value={search} />
    <Button small icon={Upload} busy={importing.running} onclick={importFile}>Import</Button>
    <Button
      small
      icon={Download}
      disabled={total === 0 && !search}
      onclick={() => saveExport(`${fileStem(graph)}-labels.jsonl`, 'labels.export', { graph })}
    >
      Export
    </Button>
    {#if total > 1}<IconButton
        label="Delete these {plural(total, 'label')}"
        icon={Trash}
        onclick={() => (clearing = true)}
      />{/if}
  {/snippet}
  {#if importing.error}<div class="padded"><Notice>{importing.error}</Notice></div>{/if}
  <Loaded {query}>
    {#snippet children({ labels })}
      <ul class="divided">
        {#each labels as label (label.id)}
          <LabelRow
            {label}
            relationNames={relationNames.value}
            onedit={() => (editing = label)}
            ondelete={() => remove(label)}
          />
        {:else}
          <li class="muted">
            {search ? 'No label matches.' : 'No labels yet. Each thumb and correction under Ask becomes one.'}
          </li>
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Card>

{#if clearing}
  <FormModal
    title="Delete {plural(total, 'label')}?"
    description="{search
      ? `Every label that matches “${search}”`
      : 'Every label of this graph'} is deleted, and this cannot be undone. Trained versions stay."
    action="Delete"
    danger
    onsubmit={removeListed}
    onclose={() => (clearing = false)}
  />
{/if}

{#if editing}
  <LabelEditor
    {graph}
    label={editing}
    relationNames={relationNames.value}
    onsaved={onchange}
    onclose={() => (editing = null)}
  />
{/if}
