<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { RouteChoice } from '../api.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';
  import { preferences } from '../settings/preferences.svelte.js';
  import { navigation } from '../shell/navigation.svelte.js';
  import Button from '../ui/Button.svelte';
  import Popup from '../ui/Popup.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Toggle from '../ui/Toggle.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { presetOptions, presets } from './presets.js';

  let { session }: { session: AskSession } = $props();
  const preset = $derived(session.preset ?? preferences.values?.preset ?? 'default');
  const generator = $derived(modelShelf.chosenFor('generator'));
  const unusual = $derived(
    [preset !== 'default' && presets[preset].title, session.route !== 'auto' && session.route].filter(Boolean),
  );
  const routes: { value: RouteChoice; label: string }[] = [
    { value: 'auto', label: 'Decide for me' },
    { value: 'simple', label: 'Simple' },
    { value: 'complex', label: 'Complex' },
  ];
</script>

<Popup label="Question options" align="end">
  {#snippet trigger(props)}
    {#if unusual.length > 0}
      <Button {...props} variant="ghost" icon={SlidersHorizontal} aria-label="Question options: {unusual.join(', ')}">
        {unusual.join(', ')}
      </Button>
    {:else}
      <Button {...props} variant="ghost" icon={SlidersHorizontal} aria-label="Question options" />
    {/if}
  {/snippet}
  <div class="group">
    <strong class="small">Preset</strong>
    <Segmented label="Preset" value={preset} options={presetOptions} onchange={(value) => (session.preset = value)} />
    <p class="muted small">{presets[preset].description}</p>
  </div>
  <div class="group">
    <strong class="small">Route</strong>
    <Segmented label="Route" value={session.route} options={routes} onchange={(value) => (session.route = value)} />
    <p class="muted small">A simple question is answered within a step or two; a complex one is searched deeper.</p>
  </div>
  <div class="group">
    <strong class="small">Written reply</strong>
    {#if generator}
      <div class="row">
        <span class="grow truncate">Let {generator.name} write it</span>
        <Toggle
          label="Let {generator.name} write it"
          checked={session.useGenerator}
          onchange={(on) => (session.useGenerator = on)}
        />
      </div>
    {:else}
      <p class="muted small">
        Answers are read off the graph. For replies in prose,
        <button type="button" class="link" onclick={() => (navigation.view = 'models')}>
          choose a language model
        </button>.
      </p>
    {/if}
  </div>
</Popup>

<style>
  .group {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    padding: 2px;
  }
</style>
