<script lang="ts">
  import type { Table } from '../api.js';
  import type { PathFocus } from '../paths/PathFocus.svelte.js';
  import { cellTexts, entityAt } from '../results/cellText.js';
  import { exploreEntity } from '../shell/commands.js';

  interface Props {
    /** Of one column and a few rows. */
    table: Table;
    focus: PathFocus;
    /** No sentence stands above: the names are the answer. */
    leading: boolean;
  }

  let { table, focus, leading }: Props = $props();
  const text = $derived(cellTexts(table));
  const names = $derived(table.rows.map((_, row) => text(row, 0) || 'not given'));
  const areSentences = $derived(names.some((name) => name.length > 70));
  const unit = $derived(table.types[0]?.unit);

  function explore(row: number): void {
    const id = entityAt(table, row, 0);
    if (id) exploreEntity(id);
  }
</script>

<ul
  class="row wrap"
  class:large={leading && names.length <= 6 && !areSentences}
  class:sentences={areSentences}
  aria-label="Answers"
>
  {#each names as name, row (row)}
    {@const paths = table.paths?.[row] ?? []}
    <li>
      <button
        class="chip"
        class:lit={focus.touches(paths)}
        aria-pressed={focus.isSelected(paths)}
        {...focus.hoverHandlers(paths)}
        onclick={() => focus.toggle(paths)}
        ondblclick={() => explore(row)}
      >
        <bdi class="breakable">{name}{unit && /^[-\d.,]+$/.test(name) ? ` ${unit}` : ''}</bdi>
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    gap: 6px;
  }

  li {
    display: flex;
    max-width: 100%;
  }

  li .chip {
    max-width: 100%;
    height: auto;
    min-height: var(--control-sm);
    border-color: var(--good-line);
    border-radius: 13px;
    background: var(--good-soft);
    color: var(--good-text);

    &.lit {
      border-color: var(--good);
      box-shadow: 0 0 0 1px var(--good);
    }
  }

  .large {
    gap: 8px;

    .chip {
      padding: 5px 15px;
      border-radius: 19px;
      font-size: 18px;
      font-weight: 560;
      letter-spacing: -0.012em;
    }
  }

  .sentences li {
    width: 100%;

    .chip {
      padding: 8px 12px;
      border-radius: var(--radius);
      color: var(--text);
      font-size: var(--text-md);
      font-weight: 400;
      white-space: pre-line;
    }
  }
</style>
