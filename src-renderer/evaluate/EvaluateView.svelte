<script lang="ts">
  import { onMount } from 'svelte';
  import type { GraphSummary } from '../api.js';
  import Page from '../ui/Page.svelte';
  import BreakdownCard from './BreakdownCard.svelte';
  import EvaluationForm from './EvaluationForm.svelte';
  import type { EvaluationSession } from './EvaluationSession.svelte.js';
  import FailuresCard from './FailuresCard.svelte';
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
      {@const { runs } = session.results}
      {@const hasKinds = Object.keys(runs[0]?.byKind ?? {}).length > 0}
      {#if hasKinds}<BreakdownCard {runs} by="byKind" />{/if}
      {#if !hasKinds || Object.keys(runs[0]!.byHops).length > 0}<BreakdownCard {runs} by="byHops" />{/if}
      <FailuresCard {runs} />
    {/key}
  {/if}
</Page>
