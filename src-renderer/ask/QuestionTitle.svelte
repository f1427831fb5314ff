<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import type { Answer } from '../api.js';
  import { capitalise } from '../lib/format.js';
  import { markWords } from '../reading/markWords.js';
  import TeachWord from '../reading/TeachWord.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { isQuery, unusedWords } from './evidence.js';

  let { session, shown }: { session: AskSession; shown: Answer } = $props();
  const untitled = {
    query: 'A question built step by step',
    whether: 'A yes or no question',
    describe: 'About one thing',
    connect: 'How two things are related',
    outline: 'What is in this graph',
  };
  const { answer, pins } = $derived(session);
  const heading = $derived(
    answer && !isQuery(answer)
      ? answer.question
      : shown.question === shown.reading?.text
        ? untitled[shown.reading.plan.kind]
        : shown.question,
  );
  const parts = $derived(markWords(heading, shown === answer ? unusedWords(shown) : []));
  // The words of a follow-up, or of a question whose reading was changed, would not lead here again.
  const plan = $derived(shown !== answer || shown.after || isQuery(shown) ? shown.reading?.plan : undefined);
  const title = $derived(plan ? capitalise(isQuery(shown) ? shown.question : shown.reading!.text) : shown.question);
  const pin = $derived({ kind: 'pin' as const, title: title.slice(0, 2000), plan });
</script>

<div class="title">
  <h2 class="grow breakable" dir="auto">
    {#each parts as { text, marked }, index (index)}{#if marked}<TeachWord {session} word={text}>
          {#snippet trigger(props)}<button
              {...props}
              class="unused"
              title="This word was not used. Click to teach it."
              aria-label="{text}: not used. Teach it"
            >
              {text}
            </button>{/snippet}
        </TeachWord>{:else}{text}{/if}{/each}
  </h2>
  <IconButton
    label="Pin this question"
    icon={Pin}
    aria-pressed={pins.has(pin.title)}
    onclick={() => (pins.has(pin.title) ? pins.delete(pin, 'Unpinned.') : pins.put(pin))}
  />
</div>

<style>
  .title {
    display: flex;
    gap: 8px;
  }

  h2 {
    font-size: var(--text-lg);
    font-weight: 560;
    letter-spacing: -0.008em;
    line-height: 26px;
  }

  .unused {
    padding: 0 3px;
    border-radius: 4px;
    background: var(--warn-soft);
    color: var(--warn-text);
    line-height: 22px;
    text-decoration: underline dashed;
    text-underline-offset: 4px;
  }
</style>
