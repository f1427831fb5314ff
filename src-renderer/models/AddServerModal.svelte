<script lang="ts">
  import { call } from '../host/client.js';
  import type { TaskContext } from '../lib/Task.svelte.js';
  import Disclosure from '../ui/Disclosure.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Notice from '../ui/Notice.svelte';
  import TextField from '../ui/TextField.svelte';
  import { modelShelf } from './modelShelf.svelte.js';

  let { onclose }: { onclose: () => void } = $props();
  const form = $state({
    url: '',
    model: '',
    name: '',
    apiKey: '',
    apiKeyEnv: '',
    contextTokens: 4096,
    timeoutSeconds: 60,
  });

  async function add({ signal }: TaskContext): Promise<void> {
    const input = {
      ...form,
      name: form.name.trim() || form.model,
      apiKey: form.apiKey || undefined,
      apiKeyEnv: form.apiKeyEnv.trim() || undefined,
    };
    await call('models.addServer', input, { signal });
    await modelShelf.refresh();
  }
</script>

<FormModal
  title="Add a model server"
  description="Any OpenAI-compatible chat endpoint, such as vLLM, Ollama or llama.cpp’s server."
  action="Connect"
  onsubmit={add}
  {onclose}
>
  <TextField label="Server address" type="url" required placeholder="http://localhost:11434/v1" bind:value={form.url} />
  <div class="fields">
    <TextField label="Model on the server" required bind:value={form.model} />
    <TextField label="Name here" maxlength={100} placeholder={form.model} bind:value={form.name} />
  </div>
  <TextField
    label="API key"
    type="password"
    placeholder="If the server needs one"
    hint="It is kept on this machine and never shown again."
    bind:value={form.apiKey}
  />
  <Disclosure title="More options">
    <TextField
      label="Read the key from an environment variable instead"
      placeholder="The variable’s name"
      bind:value={form.apiKeyEnv}
    />
    <div class="fields">
      <TextField label="Context in tokens" type="number" required min={512} bind:value={form.contextTokens} />
      <TextField
        label="Time-out in seconds"
        type="number"
        required
        min={1}
        max={300}
        bind:value={form.timeoutSeconds}
      />
    </div>
  </Disclosure>
  <Notice tone="warn">
    Once you choose it as the generator, each question and its evidence are sent to that server.
  </Notice>
</FormModal>
