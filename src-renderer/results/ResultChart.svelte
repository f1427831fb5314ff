<script lang="ts">
  import { capitalise, formatCount } from '../lib/format.js';
  import Select from '../ui/Select.svelte';
  import { type Chart, mostBars } from './chartOf.js';
  import LineChart from './LineChart.svelte';

  let { chart }: { chart: Chart } = $props();
  let chosen = $state(0);
  const { name, points } = $derived(chart.series[chosen] ?? chart.series[0]!);
  const bars = $derived(points.slice(0, mostBars));
  const low = $derived(Math.min(0, ...bars.map(({ value }) => value)));
  const span = $derived(Math.max(0, ...bars.map(({ value }) => value)) - low || 1);
</script>

<figure aria-label="Chart of {name} by {chart.by}">
  <figcaption class="row caption">
    <span class="grow truncate">
      {capitalise(name)} by {chart.by}{#if chart.kind === 'bars' && points.length > bars.length}: the {bars.length} largest
        of {formatCount(points.length)}{/if}
    </span>
    {#if chart.series.length > 1}
      <Select
        label="Column to chart"
        value={chosen}
        options={chart.series.map((series, value) => ({ value, label: series.name }))}
        onchange={(value) => (chosen = value)}
      />
    {/if}
  </figcaption>
  {#if chart.kind === 'line'}
    <LineChart {name} {points} />
  {:else}
    <div class="bars small">
      {#each bars as { label, value, text }, index (index)}
        <bdi class="truncate" title={label} aria-hidden="true">{label}</bdi>
        <span class="track" role="img" aria-label="{label}: {text}">
          <span
            style:margin-left="{((Math.min(0, value) - low) / span) * 100}%"
            style:width="{(Math.abs(value) / span) * 100}%"
          ></span>
        </span>
        <span class="value" aria-hidden="true">{text}</span>
      {/each}
    </div>
  {/if}
</figure>

<style>
  figure {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
  }

  figcaption {
    min-height: 28px;
  }

  .bars {
    display: grid;
    grid-template-columns: fit-content(38%) minmax(0, 1fr) auto;
    align-items: center;
    gap: 14px 10px;
    padding-top: 8px;
    color: var(--text-soft);
  }

  /* Beside the table, each bar lines up with its row. */
  @container (width > 820px) {
    .bars {
      padding-top: 40px;
    }
  }

  .track > span {
    display: block;
    min-width: 2px;
    height: 18px;
    border-radius: 4px;
    background: var(--series-1);
    transition: width 250ms ease;
  }

  .value {
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
</style>
