<script lang="ts">
  import { call, host } from '../host/client.js';
  import { Task, type TaskContext } from '../lib/Task.svelte.js';
  import Button from '../ui/Button.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import TextField from '../ui/TextField.svelte';
  import { modelShelf } from './modelShelf.svelte.js';

  let { onclose }: { onclose: () => void } = $props();
  let path = $state('');
  let name = $state('');

  async function browse(kind: 'file' | 'folder'): Promise<void> {
    const paths = await new Task().run((context) => host.pick({ title: 'Choose a model', kind }, context));
    path = paths?.[0] ?? path;
  }

  async function add({ signal }: TaskContext): Promise<void> {
    await call('models.add', { path: path.trim(), name: name.trim() || undefined }, { signal });
    await modelShelf.refresh();
  }
</script>

<FormModal
  title="Add a model from disk"
  description="A GGUF file, or an ONNX model with its tokenizer.json. It is used where it lies."
  action="Add"
  onsubmit={add}
  {onclose}
>
  <TextField label="Path of the file or folder" required bind:value={path} />
  <!-- A browser gives no paths, only copies that would not last. -->
  {#if host.isDesktop}
    <div class="row">
      <Button onclick={() => browse('file')}>Choose a file</Button>
      <Button onclick={() => browse('folder')}>Choose a folder</Button>
    </div>
  {/if}
  <TextField label="Name" placeholder="Taken from the file" maxlength={100} bind:value={name} />
</FormModal>
