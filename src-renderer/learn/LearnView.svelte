<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { call } from '../host/client.js';
  import { Query } from '../lib/Query.svelte.js';
  import Button from '../ui/Button.svelte';
  import Page from '../ui/Page.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import LabelsCard from './LabelsCard.svelte';
  import TrainingCard from './TrainingCard.svelte';
  import type { TrainingSession } from './TrainingSession.svelte.js';
  import UncertainCard from './UncertainCard.svelte';
  import VersionsCard from './VersionsCard.svelte';

  let { session }: { session: TrainingSession } = $props();
  /** Rises whenever the labels change. */
  let revision = $state(0);
  const graph = $derived(session.graph);

  const labelCount = new Query(async (options) => {
    void revision;
    return (await call('labels.list', { graph, limit: 0 }, options)).total;
  });
  const versions = new Query((options) => {
    void session.report;
    return call('learning.versions', { graph }, options);
  });

  function activate(version: number): void {
    void toasts.attempt(async () => {
      versions.value = await call('learning.activate', { graph, version });
      session.report = null;
    });
  }
</script>

<Page
  title="Learn"
  description="A correction mends its own question. Retraining carries your labels over to questions like them."
>
  {#snippet actions()}
    <Button
      variant="primary"
      icon={RefreshCw}
      busy={session.task.running}
      disabled={!labelCount.value}
      onclick={() => session.train()}
    >
      Retrain
    </Button>
  {/snippet}
  <div class="pair">
    <TrainingCard {session} active={versions.value?.find(({ active }) => active)} labelCount={labelCount.value} />
    <VersionsCard query={versions} onactivate={activate} />
  </div>
  <UncertainCard {graph} {revision} onchange={() => revision++} />
  <LabelsCard {graph} {revision} onchange={() => revision++} />
</Page>

<style>
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 16px;

    @container (width > 820px) {
      grid-template-columns: minmax(0, 5fr) minmax(0, 3fr);
    }
  }
</style>
