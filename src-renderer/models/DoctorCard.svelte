<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Download from '@lucide/svelte/icons/download';
  import Info from '@lucide/svelte/icons/info';
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import type { DoctorCheck } from '../api.js';
  import { call } from '../host/client.js';
  import { Task } from '../lib/Task.svelte.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Notice from '../ui/Notice.svelte';
  import { modelShelf } from './modelShelf.svelte.js';

  let checks = $state.raw<DoctorCheck[]>([]);
  const task = new Task();
  const looks = {
    ok: { Glyph: CircleCheck, color: 'var(--good)' },
    note: { Glyph: Info, color: 'var(--text-muted)' },
    problem: { Glyph: CircleAlert, color: 'var(--bad-text)' },
  };

  function check(): void {
    void task.run(async ({ signal }) => {
      ({ checks } = await call('doctor', {}, { signal }));
      await modelShelf.refresh();
    });
  }

  async function installCuda(): Promise<void> {
    if (await task.run(({ signal }) => call('models.installCuda', {}, { signal }))) check();
  }
</script>

<Card title="This machine" description="Devices, libraries, models and storage, with what to do about any problem.">
  {#snippet actions()}<Button small icon={Stethoscope} busy={task.running} onclick={check}>
      Run a check
    </Button>{/snippet}
  {#if task.error}
    <div class="padded"><Notice>{task.error}</Notice></div>
  {:else if checks.length > 0}
    <ul class="divided">
      {#each checks as { name, status, detail, advice }, index (index)}
        {@const { Glyph, color } = looks[status]}
        <li>
          <span role="img" aria-label={status}><Glyph size={16} {color} /></span>
          <strong class="breakable">{name}</strong>
          <div class="breakable">
            <p>{detail}</p>
            {#if advice}<p class="muted small">{advice}</p>{/if}
            {#if advice?.includes('frag models cuda')}
              <Button small icon={Download} disabled={task.running} onclick={installCuda}>
                Download the CUDA libraries
              </Button>
            {/if}
          </div>
        </li>
      {/each}
    </ul>
  {/if}
</Card>

<style>
  li {
    display: grid;
    grid-template-columns: 16px minmax(0, 1fr) minmax(0, 3fr);
    gap: 10px;
  }

  span {
    display: flex;
    margin-top: 2px;
  }

  p + :global(button) {
    margin-top: 6px;
  }

  strong {
    font-weight: 500;
  }
</style>
