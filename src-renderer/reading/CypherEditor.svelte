<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Play from '@lucide/svelte/icons/play';
  import { copyText } from '../lib/saving.js';
  import { shortcutLabel } from '../shell/shortcuts.js';
  import Button from '../ui/Button.svelte';

  let { cypher, busy, onrun }: { cypher: string; busy: boolean; onrun: (cypher: string) => unknown } = $props();
  let text = $derived(cypher);

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    onrun(text);
  }
</script>

<div class="editor">
  <textarea
    class="input mono"
    aria-label="Cypher"
    spellcheck="false"
    rows={Math.min(14, Math.max(2, text.split('\n').length))}
    bind:value={text}
    {onkeydown}></textarea>
  <div class="row wrap">
    <span class="grow muted small">It can only read the graph. <kbd>{shortcutLabel('Enter')}</kbd> runs it.</span>
    <Button small icon={Copy} onclick={() => copyText(text, 'the Cypher')}>Copy</Button>
    <Button
      small
      variant={text === cypher ? 'plain' : 'primary'}
      icon={Play}
      aria-busy={busy}
      onclick={() => onrun(text)}
    >
      Run
    </Button>
  </div>
</div>

<style>
  .editor {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  textarea.input {
    height: auto;
    padding: 8px 10px;
    background: var(--sunken);
    color: inherit;
    line-height: 1.6;
    resize: vertical;
  }
</style>
