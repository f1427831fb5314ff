<script lang="ts">
  import GraduationCap from '@lucide/svelte/icons/graduation-cap';
  import type { ModelVersion, TrainingOutcome } from '../api.js';
  import { formatDuration, plural } from '../lib/format.js';
  import BarChart from '../ui/BarChart.svelte';
  import Card from '../ui/Card.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import type { TrainingSession } from './TrainingSession.svelte.js';

  let { session, active, labelCount }: { session: TrainingSession; active?: ModelVersion; labelCount?: number } =
    $props();
  const { task, report } = $derived(session);
  const outcome = $derived(report ?? active?.outcome);

  const allMeasures: { key: keyof TrainingOutcome['after']; title: string }[] = [
    { key: 'hits1', title: 'First answer right' },
    { key: 'f1', title: 'Whole answer (F1)' },
    { key: 'routeAccuracy', title: 'Simple or complex' },
  ];
  const measures = $derived(allMeasures.filter(({ key }) => outcome && outcome.after[key] !== null));
</script>

<Card
  title="Before and after"
  description={measures.length > 0
    ? outcome?.heldBack
      ? 'Scored on labels that were held back from training.'
      : 'Scored on the labels that it was trained on.'
    : undefined}
>
  {#if task.running}
    <div class="padded"><ProgressBar label="Training" progress={task.progress} oncancel={() => task.cancel()} /></div>
  {:else if task.error}
    <div class="padded"><Notice onretry={() => session.train()}>{task.error}</Notice></div>
  {:else if outcome}
    <div class="padded stack">
      <Notice tone={outcome.accepted ? 'good' : 'warn'}>{outcome.message}</Notice>
      {#if measures.length > 0}
        <BarChart
          label="Scores before and after training"
          groups={measures.map(({ title }) => title)}
          series={[
            { name: 'Before', color: 'var(--edge)', values: measures.map(({ key }) => outcome.before[key]) },
            { name: 'After', color: 'var(--series-1)', values: measures.map(({ key }) => outcome.after[key]) },
          ]}
        />
      {:else}
        <p class="muted">There were too few labels to hold some back, so there are no scores yet.</p>
      {/if}
      <p class="muted small">
        {[
          plural(outcome.labels, 'label'),
          outcome.heldBack > 0 && `${outcome.heldBack} held back`,
          outcome.unusable > 0 && `${outcome.unusable} unusable`,
          report && formatDuration(report.seconds * 1000),
        ]
          .filter(Boolean)
          .join(' · ')}
      </p>
    </div>
  {:else if labelCount !== undefined}
    <div>
      <EmptyState
        icon={GraduationCap}
        title={labelCount > 0 ? `${plural(labelCount, 'label')} to learn from` : 'Nothing to learn from yet'}
        text={labelCount > 0
          ? 'Retraining runs on this machine, and the result is kept only if it is no worse.'
          : 'Mark answers right or wrong as you ask, or import a file of questions with their answers.'}
      />
    </div>
  {/if}
</Card>
