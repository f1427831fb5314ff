<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { SettingField } from '../api.js';
  import { capitalise } from '../lib/format.js';
  import { Task } from '../lib/Task.svelte.js';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import Toggle from '../ui/Toggle.svelte';
  import { preferences } from './preferences.svelte.js';
  import { choiceTitle } from './sections.js';

  let { field }: { field: SettingField } = $props();
  const task = new Task();
  const saved = $derived(preferences.get(field.key));
  let typed = $derived(String(saved));
  const choices = $derived(field.choices?.map((value) => ({ value, label: choiceTitle(value) ?? capitalise(value) })));

  function change(value: string | number | boolean): void {
    void task.run(() => preferences.change({ [field.key]: value }));
  }

  async function reset(): Promise<void> {
    await task.run(() => preferences.reset(field.key));
    typed = String(saved);
  }
</script>

<li class="row">
  <div class="grow">
    <p title={field.key}>{field.title}</p>
    {#if field.description}<p class="muted small">{field.description}</p>{/if}
    {#if task.error}<p class="error small breakable" role="alert">{task.error}</p>{/if}
  </div>
  {#if saved !== field.default || task.error}
    <IconButton
      label="Reset to {choiceTitle(String(field.default)) ?? field.default}"
      icon={RotateCcw}
      onclick={reset}
    />
  {/if}
  {#if field.type === 'boolean'}
    <Toggle label={field.title} checked={saved === true} onchange={change} />
  {:else if choices}
    <div class="choice"><Select label={field.title} value={String(saved)} options={choices} onchange={change} /></div>
  {:else}
    <input
      class="input"
      inputmode="decimal"
      aria-label={field.title}
      aria-invalid={task.error !== null}
      title={field.max === undefined ? undefined : `From ${field.min} to ${field.max}`}
      bind:value={typed}
      onchange={() => change(typed)}
    />
  {/if}
</li>

<style>
  li.row {
    min-height: 47px;
    padding-block: 7px;
  }

  input {
    width: 120px;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }

  .choice {
    width: min(210px, 45%);
  }

  .error {
    color: var(--bad-text);
  }
</style>
