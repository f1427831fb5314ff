<script lang="ts">
  import type { Credentials } from '../api.js';
  import { call } from '../host/client.js';
  import { hostOf } from '../lib/format.js';
  import type { TaskContext } from '../lib/Task.svelte.js';
  import Disclosure from '../ui/Disclosure.svelte';
  import Field from '../ui/Field.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import TextField from '../ui/TextField.svelte';
  import { library } from './library.svelte.js';

  type SignIn = Credentials['type'] | null;

  let { onclose }: { onclose: () => void } = $props();
  const form = $state({
    url: '',
    name: '',
    user: '',
    secret: '',
    namedGraph: '',
    labelProperties: '',
    language: 'en',
    timeout: 30,
    contact: '',
  });
  let signIn = $state<SignIn>(null);
  const signIns: { value: SignIn; label: string }[] = [
    { value: null, label: 'None' },
    { value: 'basic', label: 'User and password' },
    { value: 'bearer', label: 'Token' },
  ];

  function credentials(): Credentials | undefined {
    if (signIn === 'basic') return { type: 'basic', user: form.user, password: form.secret };
    return signIn === 'bearer' ? { type: 'bearer', token: form.secret } : undefined;
  }

  async function add({ signal }: TaskContext): Promise<void> {
    const input = {
      graph: form.name.trim() || hostOf(form.url),
      url: form.url,
      namedGraph: form.namedGraph.trim() || undefined,
      labelProperties: form.labelProperties.match(/\S+/g) ?? undefined,
      language: form.language,
      timeoutSeconds: form.timeout,
      contact: form.contact.trim() || undefined,
      credentials: credentials(),
    };
    await library.refreshAndOpen((await call('graphs.addRemote', input, { signal })).name);
  }
</script>

<FormModal
  title="Add a SPARQL endpoint"
  description="Ask a graph that stays on its own server."
  action="Connect"
  onsubmit={add}
  {onclose}
>
  <TextField
    label="Endpoint address"
    type="url"
    required
    placeholder="https://example.org/sparql"
    bind:value={form.url}
  />
  <div class="fields">
    <TextField label="Name" maxlength={100} placeholder={hostOf(form.url)} bind:value={form.name} />
    <Field label="Sign-in"><Select value={signIn} options={signIns} onchange={(value) => (signIn = value)} /></Field>
  </div>
  {#if signIn}
    <div class="fields">
      {#if signIn === 'basic'}<TextField label="User" required bind:value={form.user} />{/if}
      <TextField label={signIn === 'basic' ? 'Password' : 'Token'} type="password" required bind:value={form.secret} />
    </div>
  {/if}
  <Disclosure title="More options">
    <TextField label="Named graph" placeholder="The endpoint’s default graph" bind:value={form.namedGraph} />
    <TextField
      label="Properties that hold names"
      placeholder="Detected; or IRIs, with spaces between"
      bind:value={form.labelProperties}
    />
    <div class="fields">
      <TextField label="Language of names" required bind:value={form.language} />
      <TextField label="Time-out in seconds" type="number" required min={1} max={600} bind:value={form.timeout} />
    </div>
    <TextField
      label="Contact, sent with each request"
      placeholder="An email or web address; Wikidata requires one"
      bind:value={form.contact}
    />
  </Disclosure>
  <Notice tone="warn">Words from your questions and searches in this graph will be sent to that server.</Notice>
</FormModal>
