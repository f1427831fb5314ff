<script lang="ts">
  import AskView from '../ask/AskView.svelte';
  import EvaluateView from '../evaluate/EvaluateView.svelte';
  import ExploreView from '../explore/ExploreView.svelte';
  import GraphsView from '../graphs/GraphsView.svelte';
  import { library } from '../graphs/library.svelte.js';
  import NoGraph from '../graphs/NoGraph.svelte';
  import { messageOf } from '../host/CallError.js';
  import LearnView from '../learn/LearnView.svelte';
  import ModelsView from '../models/ModelsView.svelte';
  import SchemaView from '../schema/SchemaView.svelte';
  import SettingsView from '../settings/SettingsView.svelte';
  import Notice from '../ui/Notice.svelte';
  import { followBrowserHistory } from './followBrowserHistory.svelte.js';
  import { navigation } from './navigation.svelte.js';
  import { currentWorkspace } from './workspace.js';

  const workspace = $derived(currentWorkspace());
  const view = $derived(navigation.view);
  followBrowserHistory();
</script>

{#key view}
  <svelte:boundary onerror={(error) => reportError(error)}>
    {#if view === 'graphs'}
      <GraphsView />
    {:else if view === 'models'}
      <ModelsView />
    {:else if view === 'settings'}
      <SettingsView />
    {:else if !workspace || !library.current}
      <NoGraph />
    {:else}
      {#key workspace}
        {#if view === 'ask'}
          <AskView session={workspace.ask} graph={library.current} />
        {:else if view === 'explore'}
          <ExploreView session={workspace.explore} />
        {:else if view === 'schema'}
          <SchemaView graph={library.current.name} />
        {:else if view === 'learn'}
          <LearnView session={workspace.training} />
        {:else}
          <EvaluateView session={workspace.evaluation} graph={library.current} />
        {/if}
      {/key}
    {/if}

    {#snippet failed(error, reset)}
      <div class="padded"><Notice onretry={reset}>This view could not be shown: {messageOf(error)}</Notice></div>
    {/snippet}
  </svelte:boundary>
{/key}
