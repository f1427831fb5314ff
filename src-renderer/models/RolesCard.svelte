<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import Globe from '@lucide/svelte/icons/globe';
  import type { ModelRole } from '../api.js';
  import { hostOf } from '../lib/format.js';
  import Card from '../ui/Card.svelte';
  import Select from '../ui/Select.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import { modelShelf } from './modelShelf.svelte.js';
  import { roles } from './modelWords.js';
  import SetUpButton from './SetUpButton.svelte';

  /** Rises when a choice is refused, so that the lists show what is really in use. */
  let refusals = $state(0);

  async function choose(role: ModelRole, name: string | null): Promise<void> {
    if (!(await toasts.attempt(() => modelShelf.choose(role, name).then(() => true)))) refusals++;
  }
</script>

<Card title="In use">
  <div class="roles padded">
    {#each roles as { role, title, description, builtIn } (role)}
      {@const chosen = modelShelf.chosenFor(role)}
      {@const able = modelShelf.models.filter(({ possibleRoles }) => possibleRoles.includes(role))}
      <div class="role">
        <div>
          <h3>{title}</h3>
          <p class="muted small">{description}</p>
        </div>
        {#key refusals}
          <Select
            label={title}
            value={chosen?.name ?? null}
            options={[{ value: null, label: builtIn }, ...able.map(({ name }) => ({ value: name, label: name }))]}
            onchange={(name) => choose(role, name)}
          />
        {/key}
        <p class="row small muted" class:leaving={chosen?.kind === 'server'}>
          {#if chosen?.kind === 'server'}
            <Globe size={13} /> <span class="breakable">Questions are sent to {hostOf(chosen.location)}</span>
          {:else if chosen}
            <Cpu size={13} /> {chosen.device ? `Runs on ${chosen.device}` : 'Its device shows once it has run'}
          {:else if role !== 'generator'}
            <Cpu size={13} /> Runs on the CPU
          {/if}
        </p>
      </div>
    {/each}
  </div>
  {#if modelShelf.incomplete || modelShelf.setup.running}
    <div class="offer row wrap padded">
      <p class="grow muted">Not sure which to pick? Set-up chooses models that fit this machine.</p>
      <SetUpButton variant="primary" />
    </div>
  {/if}
</Card>

<style>
  .roles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(210px, 1fr));
    gap: 18px 24px;
  }

  .role {
    display: grid;
    grid-row: span 3;
    grid-template: subgrid / minmax(0, 1fr);
    gap: 8px;
  }

  .offer {
    border-top: 1px solid var(--line);
  }

  .role .row {
    gap: 6px;
  }

  .leaving {
    color: var(--warn-text);
  }
</style>
