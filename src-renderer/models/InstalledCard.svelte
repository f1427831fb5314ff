<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { call } from '../host/client.js';
  import { capitalise, formatBytes } from '../lib/format.js';
  import Badge from '../ui/Badge.svelte';
  import Card from '../ui/Card.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import { modelShelf } from './modelShelf.svelte.js';
  import { kindTitles } from './modelWords.js';

  let removing = $state<string | null>(null);

  async function remove(name: string): Promise<void> {
    await call('models.remove', { name });
    await modelShelf.refresh();
  }
</script>

<Card title="Your models">
  <ul class="divided">
    {#each modelShelf.models as { name, kind, bytes, location, chosenFor, memory, problem, fallbackReason } (name)}
      <li class="stack">
        <div class="row">
          <div class="grow">
            <p class="row wrap">
              <strong class="truncate">{name}</strong>
              <Badge>{kindTitles[kind]}</Badge>
              {#each chosenFor as role (role)}<Badge tone="accent">{capitalise(role)}</Badge>{/each}
              {#if memory?.fits === false}
                <Badge tone="warn">
                  Needs {formatBytes(memory.neededBytes)}; {formatBytes(memory.availableBytes)} is free
                </Badge>
              {/if}
            </p>
            <p class="truncate muted small" title={location}>
              {[bytes > 0 && formatBytes(bytes), memory?.fits && 'fits in memory', location]
                .filter(Boolean)
                .join(' · ')}
            </p>
          </div>
          <IconButton label="Remove {name}" icon={Trash} onclick={() => (removing = name)} />
        </div>
        {#if problem}<Notice>{problem}</Notice>{:else if fallbackReason}<p class="muted small">{fallbackReason}</p>{/if}
      </li>
    {/each}
  </ul>
</Card>

{#if removing}
  <FormModal
    title="Remove “{removing}”?"
    description="A model that FRAG downloaded is deleted. A file that you added stays where it is."
    action="Remove"
    danger
    onsubmit={() => remove(removing!)}
    onclose={() => (removing = null)}
  />
{/if}

<style>
  li {
    gap: 6px;
  }
</style>
