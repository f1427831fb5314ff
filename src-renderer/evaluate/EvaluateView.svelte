<script lang="ts">
  import { onMount } from 'svelte';
  import type { GraphSummary } from '../api.js';
  import Page from '../ui/Page.svelte';
  import EvaluationForm from './EvaluationForm.svelte';
  import type { EvaluationSession } from './EvaluationSession.svelte.js';
  import FailuresCard from './FailuresCard.svelte';
  import HopsCard from './HopsCard.svelte';
  import ScoresCard from './ScoresCard.svelte';

  let { session, graph }: { session: EvaluationSession; graph: GraphSummary } = $props();
  onMount(() => void session.recall());
</script>

<Page
  title="Evaluate"
  description="Measure how often “{graph.name}” is answered correctly, on questions whose answers you know."
>
  <EvaluationForm {session} {graph} />
  {#if session.results}
    {#key session.results}
      <ScoresCard {...session.results} />
      <HopsCard runs={session.results.runs} />
      <FailuresCard runs={session.results.runs} />
    {/key}
  {/if}
</Page>
