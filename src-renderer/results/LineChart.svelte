<script lang="ts">
  import { formatCompact } from '../lib/format.js';
  import { formatNumber } from './cellText.js';
  import { type ChartPoint, ticksFor } from './chartOf.js';

  let { name, points }: { name: string; points: ChartPoint[] } = $props();
  const height = 300;
  const margin = { left: 46, right: 14, top: 28, bottom: 26 };
  const labelRoom = 90;
  let width = $state(400);
  let pointed = $state.raw<ChartPoint | null>(null);

  const ticks = $derived(ticksFor(points.map(({ value }) => value)));
  const [first, last] = $derived([points[0]!, points.at(-1)!]);
  const peak = $derived(points.reduce((best, point) => (point.value > best.value ? point : best)));
  const marked = $derived(pointed && points.includes(pointed) ? pointed : peak);
  const labelled = $derived(
    points.reduce<ChartPoint[]>((kept, point) => {
      const fits = kept.length === 0 || xOf(point) - xOf(kept.at(-1)!) >= labelRoom;
      return fits ? [...kept, point] : kept;
    }, []),
  );

  function xOf({ x }: ChartPoint): number {
    return margin.left + ((x - first.x) / (last.x - first.x)) * (width - margin.left - margin.right);
  }

  function yOf(value: number): number {
    const share = (value - ticks[0]!) / (ticks.at(-1)! - ticks[0]!);
    return height - margin.bottom - share * (height - margin.top - margin.bottom);
  }

  function anchorOf(point: ChartPoint): string {
    return xOf(point) < labelRoom ? 'start' : xOf(point) > width - labelRoom / 2 ? 'end' : 'middle';
  }

  function onpointermove({ offsetX }: PointerEvent): void {
    const distance = (point: ChartPoint): number => Math.abs(xOf(point) - offsetX);
    pointed = points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
  }
</script>

<div bind:clientWidth={width}>
  <svg
    role="img"
    aria-label="{name} from {first.label} to {last.label}, highest at {peak.label}: {peak.text}"
    width="100%"
    {height}
    {onpointermove}
    onpointerleave={() => (pointed = null)}
  >
    {#each ticks as tick (tick)}
      <line x1={margin.left} x2={width} y1={yOf(tick)} y2={yOf(tick)} />
      <text x={margin.left - 8} y={yOf(tick) + 4} text-anchor="end">
        {Math.abs(tick) < 1000 ? formatNumber(tick) : formatCompact(tick)}
      </text>
    {/each}
    {#each labelled as point (point.x)}
      <text x={xOf(point)} y={height - 6} text-anchor={anchorOf(point)}>{point.label}</text>
    {/each}
    <polyline points={points.map((point) => `${xOf(point)},${yOf(point.value)}`).join(' ')} />
    <circle cx={xOf(marked)} cy={yOf(marked.value)} r="4" />
    <text class="marked" x={xOf(marked)} y={yOf(marked.value) - 10} text-anchor={anchorOf(marked)}>
      {marked.label}: {marked.text}
    </text>
  </svg>
</div>

<style>
  svg {
    display: block;

    > * {
      pointer-events: none;
    }
  }

  line {
    stroke: var(--line);
  }

  text {
    fill: var(--text-muted);
    font-size: var(--text-xs);
  }

  polyline {
    fill: none;
    stroke: var(--series-1);
    stroke-linejoin: round;
    stroke-width: 2;
  }

  circle {
    fill: var(--series-1);
  }

  .marked {
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 4;
    font-weight: 600;
    paint-order: stroke;
  }
</style>
