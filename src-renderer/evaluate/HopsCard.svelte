<script lang="ts">
  import { formatCount, plural } from '../lib/format.js';
  import BarChart from '../ui/BarChart.svelte';
  import Card from '../ui/Card.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import type { TitledRun } from './EvaluationSession.svelte.js';
  import { type Measure, measures } from './measures.js';

  let { runs }: { runs: TitledRun[] } = $props();
  let measure = $state<Measure>('hits1');
  const byHops = $derived(Object.entries(runs[0]?.byHops ?? {}));
  const groups = $derived([
    ...byHops.map(
      ([hops, { questions }]) =>
        `${/^\d+$/.test(hops) ? plural(Number(hops), 'hop') : hops} (${formatCount(questions)})`,
    ),
    'All',
  ]);
  const series = $derived(
    runs.map((run) => ({
      name: run.title,
      color: run.color,
      values: [...byHops.map(([hops]) => run.byHops[hops]?.[measure] ?? null), run[measure]],
    })),
  );
</script>

<Card title="By hop count" description={measures.find(({ value }) => value === measure)?.meaning}>
  {#snippet actions()}
    <Segmented label="Measure" value={measure} options={measures} onchange={(value) => (measure = value)} />
  {/snippet}
  <div class="padded stack">
    <BarChart label="Scores by hop count" {groups} {series} />
    {#if byHops.length === 0}<p class="muted small">Give the questions a <code>hops</code> field to split them.</p>{/if}
  </div>
</Card>
