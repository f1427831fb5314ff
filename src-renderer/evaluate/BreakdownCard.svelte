<script lang="ts">
  import { formatCount, plural } from '../lib/format.js';
  import BarChart from '../ui/BarChart.svelte';
  import Card from '../ui/Card.svelte';
  import Select from '../ui/Select.svelte';
  import type { TitledRun } from './EvaluationSession.svelte.js';
  import { type Measure, measures } from './measures.js';

  let { runs, by }: { runs: TitledRun[]; by: 'byHops' | 'byKind' } = $props();
  const mostGroups = 9;
  const subject = $derived(by === 'byHops' ? 'hop count' : 'kind');
  let measure = $state<Measure>('exact');
  const parts = $derived(
    Object.entries(runs[0]?.[by] ?? {})
      .sort(([, a], [, b]) => (by === 'byKind' ? b.questions - a.questions : 0))
      .slice(0, mostGroups),
  );
  const groups = $derived([
    ...parts.map(
      ([name, { questions }]) =>
        `${by === 'byHops' && /^\d+$/.test(name) ? plural(Number(name), 'hop') : name} (${formatCount(questions)})`,
    ),
    'All',
  ]);
  const series = $derived(
    runs.map((run) => ({
      name: run.title,
      color: run.color,
      values: [...parts.map(([name]) => run[by][name]?.[measure] ?? null), run[measure]],
    })),
  );
</script>

<Card title="By {subject}" description={measures.find(({ value }) => value === measure)?.meaning}>
  {#snippet actions()}
    <Select label="Measure" value={measure} options={measures} onchange={(value) => (measure = value)} />
  {/snippet}
  <div class="padded stack">
    <BarChart label="Scores by {subject}" {groups} {series} />
    {#if parts.length === 0}<p class="muted small">
        Give the questions a <code>hops</code> or <code>kind</code> field to split them.
      </p>{/if}
  </div>
</Card>
