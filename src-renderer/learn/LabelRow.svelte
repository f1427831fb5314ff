<script lang="ts">
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import ThumbsDown from '@lucide/svelte/icons/thumbs-down';
  import ThumbsUp from '@lucide/svelte/icons/thumbs-up';
  import Trash from '@lucide/svelte/icons/trash';
  import type { EntityKey, Label } from '../api.js';
  import { formatAgo, formatList, plural } from '../lib/format.js';
  import { openPlan } from '../shell/commands.js';
  import Badge from '../ui/Badge.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import LabelChain from './LabelChain.svelte';

  interface Props {
    label: Label;
    relationNames?: Map<string, string>;
    onedit: () => void;
    ondelete: () => void;
  }

  let { label, relationNames, onedit, ondelete }: Props = $props();
  const right = $derived(label.verdict === 'right');
  const Thumb = $derived(right ? ThumbsUp : ThumbsDown);

  function named({ id, name, mention }: EntityKey & { mention?: string }): string {
    return mention ? `“${mention}” means ${name ?? id}` : (name ?? id);
  }
</script>

<li class="row">
  <span class="verdict" class:right role="img" aria-label={right ? 'Right' : 'Wrong'}><Thumb size={13} /></span>
  <div class="grow">
    <p class="truncate" title={label.question}>{label.question}</p>
    <p class="says row wrap small muted">
      {#if label.topics}<span class="truncate">{formatList(label.topics.map(named))}</span>{/if}
      {#if label.chain}<LabelChain chain={label.chain} {relationNames} />{/if}
      {#if label.answers}
        <strong class="truncate">
          {label.answers.length > 0 ? formatList(label.answers.map(named), 3) : 'No answer'}
        </strong>
      {/if}
      {#if label.truth !== undefined}<strong>{label.truth ? 'Yes' : 'No'}</strong>{/if}
      {#if label.rows}<strong>{plural(label.rows.length, 'row')}</strong>{/if}
      {#if label.plan}
        {@const { plan, question } = label}
        <button class="link" onclick={() => openPlan(plan, question)}>Show its reading</button>
      {/if}
      {#if label.route}<Badge>{label.route}</Badge>{/if}
    </p>
  </div>
  {#if label.source === 'model'}<Badge tone="accent" icon={Sparkles}>From a model</Badge>{/if}
  <time class="muted small" datetime={label.createdAt}>{formatAgo(label.createdAt)}</time>
  <IconButton label="Change this label" icon={PencilLine} onclick={onedit} />
  <IconButton label="Delete this label" icon={Trash} onclick={ondelete} />
</li>

<style>
  .verdict {
    display: flex;
    margin-right: 4px;
    padding: 6px;
    border-radius: 50%;
    background: var(--bad-soft);
    color: var(--bad-text);
  }

  .right {
    background: var(--good-soft);
    color: var(--good-text);
  }

  .says {
    gap: 2px 6px;
  }

  strong {
    color: var(--text-soft);
    font-weight: 500;
  }

  time {
    white-space: nowrap;
  }
</style>
