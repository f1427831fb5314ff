<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Snippet } from 'svelte';
  import type { Table } from '../api.js';
  import { formatCount, plural } from '../lib/format.js';
  import type { PathFocus } from '../paths/PathFocus.svelte.js';
  import SearchField from '../ui/SearchField.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import { columnTitle, entityAt } from './cellText.js';
  import { TableView } from './TableView.svelte.js';

  interface Props {
    table: Table;
    label: string;
    /** Rows in sight before it scrolls. */
    rowsShown?: number;
    /** Runs on a double click, or Shift Enter, on an entity's cell. */
    onentity?: (id: string) => void;
    /** Ties each row to the paths that prove it. */
    proofs?: { focus: PathFocus; pathsOf: (row: number) => number[] };
    /** Gets the numbers of the rows as they are filtered and sorted. */
    actions?: Snippet<[number[]]>;
  }

  let { table, label, rowsShown = 10, onentity, proofs, actions }: Props = $props();
  const id = $props.id();
  const rowHeight = 32;
  const spareRows = 8;
  const longText = 48;
  const view = new TableView(() => table);
  let grid = $state<HTMLElement>();
  let scrollTop = $state(0);
  let cursor = $state<{ at: number; column: number } | null>(null);

  const { order, text } = $derived(view);
  const first = $derived(
    Math.max(0, Math.min(Math.floor(scrollTop / rowHeight), order.length - rowsShown) - spareRows),
  );
  const inSight = $derived(order.slice(first, first + rowsShown + 2 * spareRows));
  const active = $derived(cursor && cursor.at < order.length && cursor.column < table.columns.length ? cursor : null);
  const activeText = $derived(active ? text(order[active.at]!, active.column) : '');
  const widths = $derived(table.columns.map((_, column) => widthOf(column)));

  function widthOf(column: number): number {
    const lengths = table.rows.slice(0, 200).map((_, row) => text(row, column).length);
    return Math.round(Math.min(420, 32 + 7.4 * Math.max(columnTitle(table, column).length + 2, ...lengths)));
  }

  function isNumber(column: number): boolean {
    return table.types[column]?.type === 'number' && table.columns.length > 1;
  }

  function choose(at: number, column: number): void {
    cursor = { at, column };
    proofs?.focus.toggle(proofs.pathsOf(order[at]!));
  }

  function openEntity(at: number, column: number): void {
    const entity = entityAt(table, order[at]!, column);
    if (entity) onentity?.(entity);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== grid || order.length === 0) return;
    const { at, column } = active ?? { at: -1, column: 0 };
    const moves: Record<string, [number, number]> = {
      ArrowDown: [at + 1, column],
      ArrowUp: [at - 1, column],
      ArrowRight: [at, column + 1],
      ArrowLeft: [at, column - 1],
      PageDown: [at + rowsShown, column],
      PageUp: [at - rowsShown, column],
      Home: [0, column],
      End: [order.length, column],
    };
    const move = moves[event.key];
    if (move) {
      const within = (value: number, length: number): number => Math.max(0, Math.min(length - 1, value));
      cursor = { at: within(move[0], order.length), column: within(move[1], table.columns.length) };
      const top = cursor.at * rowHeight;
      grid.scrollTop = scrollTop = Math.min(top, Math.max(grid.scrollTop, top - (rowsShown - 1) * rowHeight));
      const headers = grid.querySelectorAll('[role=columnheader]');
      headers[cursor.column]?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    } else if (active && (event.key === 'Enter' || event.key === ' ')) {
      (event.shiftKey ? openEntity : choose)(at, column);
    } else return;
    event.preventDefault();
  }

  $effect(() => {
    void order;
    cursor = null;
    grid?.scrollTo({ top: 0 });
  });
</script>

<div class="result">
  <div class="row wrap tools">
    <span class="row grow caption" role="status">
      {#if order.length < table.rows.length}{formatCount(order.length)} of{/if}
      {#if table.rows.length < table.rowCount}
        {order.length < table.rows.length ? 'the' : 'The'} first {formatCount(table.rows.length)} of
      {/if}
      {plural(table.rowCount, 'row')}
      {#if view.working}<Spinner size={13} />{/if}
    </span>
    {@render actions?.(order)}
    {#if table.rows.length > rowsShown || view.filter}
      <SearchField --search-width="150px" label="Filter rows" bind:value={view.filter} />
    {/if}
  </div>

  <div
    class="grid"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-busy={view.working}
    aria-rowcount={order.length + 1}
    aria-activedescendant={active && inSight.includes(order[active.at]!) ? `${id}-active` : undefined}
    style:--columns={widths.map((width) => `minmax(${width}px, ${width}fr)`).join(' ')}
    style:--least-width="{widths.reduce((sum, width) => sum + width, 0)}px"
    style:--row-height="{rowHeight}px"
    style:max-height="{(rowsShown + 1.5) * rowHeight}px"
    bind:this={grid}
    onscroll={() => (scrollTop = grid!.scrollTop)}
    {onkeydown}
  >
    <div class="line head" role="row" aria-rowindex={1}>
      {#each table.columns.keys() as column (column)}
        {@const sorting = view.sorting?.column === column ? view.sorting : null}
        {@const Arrow = sorting?.descending ? ArrowDown : ArrowUp}
        <div role="columnheader" aria-sort={sorting ? (sorting.descending ? 'descending' : 'ascending') : undefined}>
          <button class="row caption" class:number={isNumber(column)} onclick={() => view.sortBy(column)}>
            <bdi class="truncate">{columnTitle(table, column)}</bdi>
            {#if sorting}<Arrow size={13} />{/if}
          </button>
        </div>
      {/each}
    </div>
    <div class="body" role="rowgroup" style:height="{order.length * rowHeight}px">
      {#each inSight as row, offset (row)}
        {@const at = first + offset}
        {@const paths = proofs?.pathsOf(row) ?? []}
        <div
          class="line"
          class:lit={proofs?.focus.touches(paths)}
          role="row"
          aria-rowindex={at + 2}
          style:top="{at * rowHeight}px"
          {...paths.length > 0 ? proofs?.focus.hoverHandlers(paths) : {}}
        >
          {#each table.columns.keys() as column (column)}
            {@const isActive = active?.at === at && active.column === column}
            <!-- The grid has the focus and takes the keys. -->
            <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
            <div
              id={isActive ? `${id}-active` : undefined}
              class="truncate"
              class:active={isActive}
              class:number={isNumber(column)}
              class:entity={table.types[column]?.type === 'entity'}
              role="gridcell"
              onclick={() => choose(at, column)}
              ondblclick={() => openEntity(at, column)}
            >
              <bdi>{text(row, column)}</bdi>
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </div>
  {#if order.length === 0 && view.filter}<p class="muted small breakable">No row holds “{view.filter}”.</p>{/if}
  {#if activeText.length > longText}<p class="whole small breakable" dir="auto">{activeText}</p>{/if}
</div>

<style>
  .result {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
  }

  .tools {
    gap: 4px;
    min-height: 28px;

    > .grow {
      min-width: fit-content;
    }
  }

  .grid {
    overflow: auto;
    overflow-anchor: none;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .line {
    display: grid;
    grid-template-columns: var(--columns);
    width: 100%;
    min-width: var(--least-width);
    height: var(--row-height);
    line-height: calc(var(--row-height) - 1px);
  }

  .head {
    position: sticky;
    z-index: 1;
    top: 0;
    background: var(--sunken);
    box-shadow: 0 1px var(--line);

    button {
      gap: 4px;
      width: 100%;
      height: 100%;
      padding: 0 12px;
      outline-offset: -2px;

      &:hover {
        color: var(--text);
      }
    }
  }

  .body {
    position: relative;

    .line {
      position: absolute;
      border-top: 1px solid var(--line);

      &:hover {
        background: var(--sunken);
      }

      &.lit {
        background: var(--accent-soft);
      }
    }
  }

  [role='gridcell'] {
    padding: 0 12px;
    color: var(--text-soft);
  }

  .entity {
    color: var(--text);
    font-weight: 500;
  }

  .number {
    justify-content: flex-end;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }

  .grid:focus .active {
    outline: 2px solid var(--accent-line);
    outline-offset: -2px;
  }

  .whole {
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--sunken);
    white-space: pre-line;
  }
</style>
