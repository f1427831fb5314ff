<script lang="ts">
  import type { Schema } from '../api.js';
  import { formatCompact, plural } from '../lib/format.js';
  import Button from '../ui/Button.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import { layOutOutline, lineHeight, type Place, type PlacedOutline } from './layOutOutline.js';
  import { outlineOf } from './outlineOf.js';

  interface Props {
    schema: Schema;
    /** The id of the type whose links stand out. In a large schema, only its neighbours are drawn. */
    selected?: string | null;
    onselect?: (type: string | null) => void;
  }

  let { schema, selected = $bindable(null), onselect }: Props = $props();
  const id = $props.id();
  /** Below this, text is too small to read, so the drawing scrolls instead. */
  const leastScale = 0.78;
  const easyHeight = 640;
  let room = $state(900);
  let pointed = $state<string | null>(null);

  const outline = $derived(outlineOf(schema, selected));
  const layouts = $derived(layOutOutline(outline));
  const fit = ({ width, height, crossings }: PlacedOutline): number =>
    Math.min(1, room / width, (easyHeight / height) ** 0.5) * 0.97 ** crossings;
  const placed = $derived(layouts.toSorted((first, second) => fit(second) - fit(first))[0]);
  const scale = $derived(placed ? Math.max(leastScale, Math.min(1, (room - 2) / placed.width)) : 1);
  const lit = $derived(pointed ?? selected);

  function select(type: string | null): void {
    selected = type;
    onselect?.(type);
  }

  function styleOf({ left, top, width, height }: Place): string {
    return `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  }

  function linksInWords(type: string): string {
    const nameOf = (other: string): string => schema.types.find((one) => one.id === other)!.name;
    return outline.links
      .filter(({ from }) => from === type)
      .map(
        ({ to, lines, isSubtype }) =>
          `${isSubtype ? 'a kind of' : lines.map(({ text }) => text).join(', ')}: ${nameOf(to)}.`,
      )
      .join(' ');
  }
</script>

<div class="diagram" bind:clientWidth={room}>
  {#if placed}
    <ScrollBox label="Diagram of the schema">
      <div class="frame" style:width="{placed.width * scale}px" style:height="{placed.height * scale}px">
        <div class="sheet" style:scale style:line-height="{lineHeight}px">
          <svg width={placed.width} height={placed.height} aria-hidden="true">
            {#each ['plain', 'lit'] as look (look)}
              <marker
                id="{id}-{look}"
                class={look}
                viewBox="0 0 8 8"
                markerWidth="6"
                markerHeight="6"
                refX="8"
                refY="4"
                orient="auto-start-reverse"
              >
                <path d="M0,0 L8,4 L0,8 z" />
              </marker>
            {/each}
            {#each placed.links as { from, to, path, isSubtype, bothWays }, at (at)}
              {@const isLit = lit === from || lit === to}
              {@const arrow = `url(#${id}-${isLit ? 'lit' : 'plain'})`}
              <path
                d={path}
                class="line"
                class:lit={isLit}
                class:subtype={isSubtype}
                marker-start={bothWays ? arrow : undefined}
                marker-end={arrow}
              />
            {/each}
          </svg>
          {#each placed.links as { from, to, lines, label }, at (at)}
            <div class="label" class:lit={lit === from || lit === to} style={styleOf(label)} aria-hidden="true">
              {#each lines as { text, facts }, row (row)}
                <span title={facts ? `${text}: ${plural(facts, 'fact')}` : undefined}>
                  <bdi class="truncate">{text}</bdi>{#if facts}<small>{formatCompact(facts)}</small>{/if}
                </span>
              {/each}
            </div>
          {/each}
          {#each placed.boxes as box, at (box.type.id)}
            {@const { type, lines } = box}
            <button
              type="button"
              class="box"
              style={styleOf(box)}
              aria-label="{type.name}, {plural(type.count, 'member')}"
              aria-describedby="{id}-about-{at}"
              aria-pressed={selected === type.id}
              onclick={() => select(selected === type.id ? null : type.id)}
              onpointerenter={() => (pointed = type.id)}
              onpointerleave={() => (pointed = null)}
              onfocus={() => (pointed = type.id)}
              onblur={() => (pointed = null)}
            >
              <span class="title">
                <bdi class="truncate" title={type.name}>{type.name}</bdi>
                <span class="count">{formatCompact(type.count)}</span>
              </span>
              {#each lines as line, row (row)}<bdi class="truncate property" title={line}>{line}</bdi>{/each}
            </button>
            <span id="{id}-about-{at}" hidden>{[...lines, linksInWords(type.id)].join('. ')}</span>
          {/each}
        </div>
      </div>
    </ScrollBox>
    {#if outline.hidden > 0 || outline.links.some(({ isSubtype }) => isSubtype)}
      <div class="row wrap muted small">
        <span class="grow">
          {#if outline.links.some(({ isSubtype }) => isSubtype)}A dashed line leads to a wider type.{/if}
          {#if outline.hidden > 0}
            {outline.boxes.length} of {plural(outline.boxes.length + outline.hidden, 'type')} are drawn. Choose one to see
            its neighbours.
          {/if}
        </span>
        {#if outline.hidden > 0 && selected !== null}
          <Button small onclick={() => select(null)}>Back to the overview</Button>
        {/if}
      </div>
    {/if}
  {:else}
    <p class="muted">This graph has no types.</p>
  {/if}
</div>

<style>
  .diagram {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }

  .frame {
    margin: auto;
    overflow: hidden;
  }

  .sheet {
    position: relative;
    transform-origin: 0 0;
    font-size: var(--text-sm);
  }

  svg {
    display: block;
    max-width: none;
  }

  marker {
    fill: var(--edge);

    &.lit {
      fill: var(--accent);
    }
  }

  .line {
    fill: none;
    stroke: var(--edge);
    stroke-width: 1.25;

    &.lit {
      stroke: var(--accent);
    }

    &.subtype {
      stroke-dasharray: 4 4;
    }
  }

  .label,
  .box {
    position: absolute;
    display: flex;
    flex-direction: column;
  }

  .label {
    align-items: center;
    background: var(--surface);
    color: var(--text-soft);

    &.lit {
      color: var(--accent-text);
    }

    & span {
      display: flex;
      gap: 4px;
      max-width: 100%;
    }

    & small {
      margin: 1px 0;
      padding: 0 4px;
      border-radius: 4px;
      background: var(--hover);
      font-size: var(--text-xs);
      line-height: 14px;
    }
  }

  .box {
    align-items: stretch;
    padding: 0 9px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--sunken);
    line-height: inherit;
    text-align: start;

    &:hover {
      border-color: var(--accent-line);
    }

    &[aria-pressed='true'] {
      border-color: var(--accent);
      background: var(--accent-soft);
    }
  }

  .title {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
    font-size: var(--text-md);
    font-weight: 600;
    line-height: 28px;
  }

  .count,
  .property {
    color: var(--text-soft);
    font-size: var(--text-sm);
    font-weight: 400;
  }
</style>
