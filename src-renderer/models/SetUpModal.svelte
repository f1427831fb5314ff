<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Recommendation } from '../api.js';
  import { call } from '../host/client.js';
  import { formatBytes } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Button from '../ui/Button.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Modal from '../ui/Modal.svelte';
  import Toggle from '../ui/Toggle.svelte';
  import ModelFacts from './ModelFacts.svelte';

  let { onagree, onclose }: { onagree: (names: string[]) => void; onclose: () => void } = $props();

  const query = new Query((options) => call('models.recommend', {}, options));
  const declined = new SvelteSet<string>();
  const wanted = $derived(query.value?.models.filter(({ name }) => !declined.has(name)) ?? []);
  const downloadBytes = $derived(wanted.reduce((sum, model) => sum + model.downloadBytes, 0));

  function describeHardware({ memoryBytes, gpu }: Recommendation['hardware']): string {
    const card = gpu && (gpu.sharesMemory ? gpu.name : `${gpu.name} with ${formatBytes(gpu.memoryBytes)}`);
    return `This machine has ${formatBytes(memoryBytes)} of memory, and ${card ?? 'no GPU in use'}.`;
  }
</script>

<Modal
  title="Set up local models"
  description="They help with questions that the built-in models are unsure of. They run here, so your questions and data stay on this machine."
  width={560}
  {onclose}
  onsubmit={() => onagree(wanted.map(({ name }) => name))}
>
  <Loaded {query}>
    {#snippet children({ hardware, models, notes })}
      {#each models as model (model.name)}
        <div class="row">
          <ModelFacts entry={model} />
          <Toggle
            label="Use {model.name}"
            checked={!declined.has(model.name)}
            onchange={(on) => (on ? declined.delete(model.name) : declined.add(model.name))}
          />
        </div>
      {/each}
      <p class="muted small breakable">
        {[describeHardware(hardware), ...notes].join(' ')}
        {#if downloadBytes > 0}The download comes from Hugging Face, and you can keep working meanwhile.{/if}
      </p>
    {/snippet}
  </Loaded>
  {#snippet footer()}
    <Button onclick={onclose}>Not now</Button>
    <Button type="submit" variant="primary" disabled={wanted.length === 0}>
      {downloadBytes > 0 ? `Download ${formatBytes(downloadBytes)}` : 'Set up'}
    </Button>
  {/snippet}
</Modal>
