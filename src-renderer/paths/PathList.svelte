<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import { type Snippet, untrack } from 'svelte';
  import type { Path } from '../api.js';
  import { edgeTexts } from '../explore/edgeTexts.js';
  import { call } from '../host/client.js';
  import { plural } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import IconButton from '../ui/IconButton.svelte';
  import Pager from '../ui/Pager.svelte';
  import type { PathFocus } from './PathFocus.svelte.js';
  import PathLine from './PathLine.svelte';

  interface Props {
    graph: string;
    paths: Path[];
    shown: number[];
    focus: PathFocus;
    onexplore: (id: string) => void;
    actions?: Snippet<[Path]>;
  }

  let { graph, paths, shown, focus, onexplore, actions }: Props = $props();
  const pageSize = 6;
  const mostFacts = 200;
  let offset = $state(0);
  const page = $derived(shown.slice(offset, offset + pageSize));

  /** What the edges of the paths in sight say. In a graph made from text, those sentences are the evidence. */
  const said = new Query(async (options) => {
    const facts = page.flatMap((index) => factsOf(paths[index]!).map((fact) => ({ index, ...fact })));
    const edges =
      facts.length > 0 ? await call('entities.edges', { graph, facts: facts.slice(0, mostFacts) }, options) : [];
    return {
      paths,
      lines: edges.flatMap((own, at) => edgeTexts(own).map((text) => ({ index: facts[at]!.index, text }))),
    };
  });
  const lines = $derived(said.value?.paths === paths ? said.value.lines : []);

  function factsOf({ nodes, steps }: Path): { head: string; relation: string; tail: string }[] {
    return steps.flatMap(({ relation, inverse }, at) => {
      const [head, tail] = inverse ? [nodes[at + 1]!, nodes[at]!] : [nodes[at]!, nodes[at + 1]!];
      return head.kind === 'entity' && tail.kind === 'entity' ? { head: head.id, relation, tail: tail.id } : [];
    });
  }

  $effect(() => {
    const selected = focus.selected ?? [];
    const position = shown.indexOf(selected[0] ?? -1);
    if (position >= 0 && !untrack(() => page).some((index) => selected.includes(index))) {
      offset = position - (position % pageSize);
    }
  });
</script>

<div class="head row">
  <h3 class="caption grow">{plural(shown.length, 'path')}</h3>
  <Pager of="paths" bind:offset size={pageSize} total={shown.length} />
</div>
<ol aria-label="Paths">
  {#each page as index (index)}
    {@const path = paths[index]!}
    {@const end = path.nodes.at(-1)!}
    <li class="row wrap" class:lit={focus.lit.has(index)}>
      <button
        class="row grow"
        aria-pressed={focus.isSelected([index])}
        {...focus.hoverHandlers([index])}
        onclick={() => focus.toggle([index])}
      >
        <span class="number muted small">{index + 1}</span>
        <PathLine {path} />
      </button>
      <span class="actions row">
        {@render actions?.(path)}
        <IconButton
          label="Explore {end.name}"
          icon={Compass}
          disabled={end.kind !== 'entity'}
          onclick={() => onexplore(end.id)}
        />
      </span>
      {#each lines.filter((line) => line.index === index) as { text }, at (at)}
        <p class="said small breakable" dir="auto">{text}</p>
      {/each}
    </li>
  {/each}
</ol>

<style>
  .head {
    height: 38px;
    padding: 0 12px 0 16px;
  }

  ol {
    padding: 0 8px 8px;
  }

  li {
    row-gap: 0;
    padding-right: 4px;
    border-radius: var(--radius-sm);

    &.lit {
      background: var(--accent-soft);
    }
  }

  button {
    padding: 7px 8px;
    border-radius: inherit;
    outline-offset: -2px;
  }

  .number {
    flex: none;
    min-width: 16px;
    font-variant-numeric: tabular-nums;
  }

  .said {
    flex: 1 0 calc(100% - 64px);
    margin: 0 28px 6px 32px;
    padding-left: 8px;
    border-left: 2px solid var(--line-strong);
    color: var(--text-soft);
  }

  .actions {
    flex: none;
    gap: 1px;
  }
</style>
