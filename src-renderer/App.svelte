<script lang="ts">
  import { Tooltip } from 'bits-ui';
  import { onMount } from 'svelte';
  import AddRemoteModal from './graphs/AddRemoteModal.svelte';
  import { library } from './graphs/library.svelte.js';
  import { host } from './host/client.js';
  import DropTarget from './importing/DropTarget.svelte';
  import { importFlow } from './importing/importFlow.svelte.js';
  import ImportModal from './importing/ImportModal.svelte';
  import { Query } from './lib/Query.svelte.js';
  import { modelShelf } from './models/modelShelf.svelte.js';
  import { preferences } from './settings/preferences.svelte.js';
  import CommandPalette from './shell/CommandPalette.svelte';
  import { runShellCommand } from './shell/commands.js';
  import CurrentView from './shell/CurrentView.svelte';
  import { navigation } from './shell/navigation.svelte.js';
  import { handleShortcut } from './shell/shortcuts.js';
  import Sidebar from './shell/Sidebar.svelte';
  import Loaded from './ui/Loaded.svelte';
  import { toasts } from './ui/toasts.svelte.js';
  import ToastStack from './ui/ToastStack.svelte';

  // Without its settings or models the app still opens graphs.
  const started = new Query(async () => {
    const extras = [preferences, modelShelf].map((store) => toasts.attempt(() => store.refresh()));
    await Promise.all([library.refresh(), ...extras]);
    return true;
  });
  const graphName = $derived(library.current?.name);

  /** The command line may have changed things while the window was in the background. */
  function catchUp(): void {
    void Promise.allSettled([library.refresh(), preferences.refresh(), modelShelf.refresh()]);
  }

  onMount(() => host.onCommand(runShellCommand));

  $effect.pre(() => {
    document.documentElement.dataset.theme = preferences.theme;
  });

  $effect(() => {
    document.title = graphName ? `${graphName} – FRAG Desktop` : 'FRAG Desktop';
    if (graphName) host.graphOpened(graphName);
  });
</script>

<svelte:window onkeydown={handleShortcut} onfocus={catchUp} />

<Tooltip.Provider delayDuration={450} disableHoverableContent ignoreNonKeyboardFocus>
  <div class="app">
    <Sidebar />
    <main tabindex="-1"><Loaded query={started}><CurrentView /></Loaded></main>
  </div>

  {#if importFlow.visible}<ImportModal />{/if}
  {#if navigation.dialog === 'add-remote'}<AddRemoteModal onclose={() => (navigation.dialog = null)} />{/if}
  {#if navigation.dialog === 'commands'}<CommandPalette onclose={() => (navigation.dialog = null)} />{/if}
  <DropTarget />
  <ToastStack />
</Tooltip.Provider>

<style>
  .app {
    display: flex;
    height: 100%;
  }

  main {
    container-type: inline-size;
    flex: 1;
    min-width: 0;
    margin: 8px 8px 8px 0;
    overflow: clip;
    outline: none;
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--page);
    box-shadow: var(--shadow-sm);
  }
</style>
