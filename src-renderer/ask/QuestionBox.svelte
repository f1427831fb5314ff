<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
  import Square from '@lucide/svelte/icons/square';
  import X from '@lucide/svelte/icons/x';
  import EntityOption from '../explore/EntityOption.svelte';
  import { call } from '../host/client.js';
  import { comboboxAttributes, ListCursor } from '../lib/ListCursor.svelte.js';
  import { pause } from '../lib/pause.js';
  import { Query } from '../lib/Query.svelte.js';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Listbox from '../ui/Listbox.svelte';
  import AskOptions from './AskOptions.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { type Completion, completionsOf, tailsOf } from './completion.js';
  import { Recall } from './Recall.js';

  let { session, remote }: { session: AskSession; remote: boolean } = $props();
  let input = $state<HTMLInputElement>();
  let completing = $state(false);
  let missing = $state(false);
  const id = $props.id();
  const cursor = new ListCursor();
  const recall = $derived(new Recall(session.graph));
  const isBlank = $derived(!session.shown && !session.question);

  const found = new Query(async ({ signal }) => {
    const typed = completing ? session.question : '';
    const tails = tailsOf(typed);
    await pause(remote ? 500 : 90, signal);
    const searches = tails.map(({ text }) => call('entities.search', { graph: session.graph, text }, { signal }));
    return { typed, completions: completionsOf(tails, await Promise.all(searches)) };
  });
  const completions = $derived(
    completing && found.value && session.question.startsWith(found.value.typed) ? found.value.completions : [],
  );

  function complete({ start, entity }: Completion): void {
    session.question = session.question.slice(0, start) + entity.name;
    completing = false;
  }

  function oninput(): void {
    completing = input?.selectionStart === input?.value.length;
    cursor.index = -1;
    recall.reset();
    missing = false;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || cursor.move(event, completions.length)) return;
    const accepts = event.key === 'Enter' || (event.key === 'Tab' && !event.shiftKey);
    const chosen = completions[event.key === 'Tab' ? Math.max(0, cursor.index) : cursor.index];
    if (accepts && chosen) {
      event.preventDefault();
      complete(chosen);
    } else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      event.preventDefault();
      completing = false;
      void recall.step(event.key === 'ArrowUp' ? 1 : -1, session.question).then((line) => (session.question = line));
    } else if (event.key === 'Backspace' && !session.question && !event.repeat) {
      session.follows = false;
    } else if (event.key === 'Escape') {
      if (completions.length === 0) session.stop();
      completing = false;
    }
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    completing = false;
    missing = !session.question.trim();
    recall.reset();
    if (!missing) void session.submit();
  }

  function dropContext(): void {
    session.follows = false;
    input?.focus();
  }

  $effect(() => {
    if (isBlank) input?.focus();
  });
</script>

<form class="input row" {onsubmit}>
  {#if session.context}
    {@const { text } = session.context.reading!}
    <button
      type="button"
      class="chip context"
      title="The next question may refer to this. Click to start afresh."
      aria-label="Remove the context: {text}"
      onclick={dropContext}
    >
      <CornerDownRight size={13} /><bdi class="truncate">{text}</bdi><X size={12} />
    </button>
  {/if}
  <input
    class="bare-input"
    dir="auto"
    aria-label="Question"
    data-autofocus={isBlank || undefined}
    placeholder={session.context ? 'Follow up, or ask something new…' : 'Ask in plain language…'}
    {...comboboxAttributes(id, completions.length, cursor.index)}
    bind:this={input}
    bind:value={session.question}
    {oninput}
    {onkeydown}
    onblur={() => (completing = missing = false)}
  />
  {#if session.shown || session.task.error}
    <IconButton label="New question" icon={X} onclick={() => session.clear()} />
  {/if}
  <AskOptions {session} />
  {#if session.task.running}
    <Button icon={Square} aria-label="Stop" onclick={() => session.stop()} />
  {:else}
    <Button type="submit" variant="primary" icon={ArrowUp} aria-label="Ask" />
  {/if}
  {#if completions.length > 0}
    <div class="below floating">
      <Listbox {id} label="Entity names" items={completions} active={cursor.index} onpick={complete}>
        {#snippet children(completion)}
          <EntityOption entity={completion.entity} />
          {#if completion === completions[Math.max(0, cursor.index)]}<kbd aria-hidden="true">Tab</kbd>{/if}
        {/snippet}
      </Listbox>
    </div>
  {:else if missing}
    <p class="below floating hint" role="alert">The question is empty. Type what you want to know.</p>
  {/if}
</form>

<style>
  form {
    position: relative;
    gap: 4px;
    height: 50px;
    padding: 0 8px 0 16px;
    border-radius: var(--radius-lg);
    box-shadow: var(--shadow-sm);
  }

  input {
    font-size: var(--text-lg);
    text-overflow: ellipsis;
  }

  .context {
    flex: none;
    max-width: 32%;
    margin: 0 6px 0 -4px;
    border-color: transparent;
    border-radius: 13px;
    background: var(--hover);
    color: var(--text-soft);
  }

  .below {
    position: absolute;
    top: calc(100% + 6px);
    left: 0;
    width: min(100%, 520px);
  }

  .hint {
    width: auto;
    padding: 6px 12px;
  }
</style>
