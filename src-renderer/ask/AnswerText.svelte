<script lang="ts">
  import type { Answer } from '../api.js';
  import { formatCount } from '../lib/format.js';
  import type { PathFocus } from '../paths/PathFocus.svelte.js';
  import { splitCitations } from './splitCitations.js';
  import { withoutLead } from './withoutLead.js';

  let { answer, focus, draft }: { answer: Answer; focus: PathFocus; draft: string | null } = $props();
  const written = $derived(Boolean(draft) || answer.textSource === 'llm');
  const figure = $derived.by(() => {
    if (answer.kind === 'count' && answer.count !== null) return formatCount(answer.count);
    if (answer.kind === 'yes-no' && answer.verdict !== null) return answer.verdict ? 'Yes' : 'No';
    return null;
  });
  const text = $derived(draft || (figure && !written ? withoutLead(answer.text, figure) : answer.text));
  const parts = $derived(written ? splitCitations(text, answer.paths.length) : [{ text }]);
</script>

<div class="reply">
  {#if figure}<strong class="figure" class:no={answer.verdict === false}>{figure}</strong>{/if}
  {#if text}
    <p class="breakable" class:long={figure || written || text.length > 140} dir="auto">
      {#each parts as part, index (index)}
        {#if 'text' in part}{part.text}{:else}<button
            class:lit={focus.lit.has(part.path)}
            aria-label="Path {part.path + 1}"
            {...focus.hoverHandlers([part.path])}
            onclick={() => focus.toggle([part.path])}
          >
            {part.path + 1}
          </button>{/if}
      {/each}
    </p>
  {/if}
</div>

<style>
  .reply {
    display: flex;
    align-items: center;
    gap: 14px;
  }

  .figure {
    color: var(--good-text);
    font-size: 32px;
    letter-spacing: -0.03em;
    line-height: 1.15;

    &.no {
      color: var(--text);
    }
  }

  p {
    max-width: 900px;
    font-size: var(--text-xl);
    font-weight: 560;
    letter-spacing: -0.015em;
    line-height: 1.35;
    white-space: pre-line;

    &.long {
      font-size: 16px;
      font-weight: 420;
      letter-spacing: -0.005em;
      line-height: 1.55;
    }
  }

  button {
    min-width: 19px;
    margin: 0 1px;
    padding: 0 5px;
    border-radius: 5px;
    background: var(--accent-soft);
    color: var(--accent-text);
    font-size: var(--text-xs);
    font-weight: 600;
    line-height: 18px;
    text-align: center;
    vertical-align: 2px;

    &.lit {
      background: var(--accent);
      color: var(--on-accent);
    }
  }
</style>
