<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Upload from '@lucide/svelte/icons/upload';
  import { MediaQuery } from 'svelte/reactivity';
  import type { ViewName } from '../api.js';
  import HistoryButton from '../ask/HistoryButton.svelte';
  import HistoryList from '../ask/HistoryList.svelte';
  import GraphSwitcher from '../graphs/GraphSwitcher.svelte';
  import { importFlow } from '../importing/importFlow.svelte.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';
  import { newQuestion } from './commands.js';
  import NavButton from './NavButton.svelte';
  import { navigation } from './navigation.svelte.js';
  import { shortcutLabel } from './shortcuts.js';
  import { views } from './views.js';
  import { currentWorkspace } from './workspace.js';

  const narrow = new MediaQuery('width < 960px');
  const workspace = $derived(currentWorkspace());
  const working: Partial<Record<ViewName, boolean>> = $derived({
    learn: workspace?.training.task.running,
    evaluate: workspace?.evaluation.task.running,
    models: [...modelShelf.downloads.values()].some((task) => task.running),
  });

  function show(view: ViewName): void {
    if (view === 'ask' && navigation.view === 'ask') newQuestion();
    navigation.view = view;
  }
</script>

<aside aria-label="Sidebar">
  <GraphSwitcher />
  <nav aria-label="Views">
    {#each views as { name, title, icon, key } (name)}
      <NavButton
        {title}
        {icon}
        shortcut={shortcutLabel(key)}
        current={navigation.view === name}
        busy={working[name]}
        onclick={() => show(name)}
      />
    {/each}
  </nav>
  <div class="history">
    {#if workspace}
      {#key workspace}
        {#if narrow.current}<HistoryButton session={workspace.ask} />{:else}<HistoryList session={workspace.ask} />{/if}
      {/key}
    {/if}
  </div>
  <div>
    {#if importFlow.backgroundStatus}
      <NavButton
        title={importFlow.backgroundStatus}
        icon={importFlow.task.error ? TriangleAlert : Upload}
        busy={importFlow.task.running}
        onclick={() => (importFlow.visible = true)}
      />
    {/if}
    <NavButton
      title="Go to…"
      icon={Search}
      shortcut={shortcutLabel('K')}
      onclick={() => (navigation.dialog = 'commands')}
    />
  </div>
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 10px;
    width: 240px;
    padding: 10px 8px;
  }

  nav {
    display: grid;
    gap: 1px;
  }

  .history {
    display: flex;
    flex-direction: column;
    flex: 1;
    min-height: 0;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }

  @media (width < 960px) {
    aside {
      width: 52px;
    }
  }
</style>
