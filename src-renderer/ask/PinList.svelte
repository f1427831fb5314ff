<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import { onMount } from 'svelte';
  import { askQuestion, openPlan } from '../shell/commands.js';
  import type { AskSession } from './AskSession.svelte.js';
  import QuestionList from './QuestionList.svelte';

  let { session, onopen }: { session: AskSession; onopen?: () => void } = $props();
  const { pins } = $derived(session);
  const entries = $derived(
    pins.items.map((pin) => ({
      key: pin.title,
      question: pin.title,
      hint: `${pin.title}\nClick to run it again`,
      open(): void {
        if (pin.plan) openPlan(pin.plan, pin.title);
        else askQuestion(pin.title);
        onopen?.();
      },
      remove: () => pins.delete(pin, 'Unpinned.'),
    })),
  );

  onMount(() => void pins.load());
</script>

{#if entries.length > 0}
  <section aria-label="Pinned">
    <h2 class="row caption">Pinned <Pin size={12} /></h2>
    <QuestionList {entries} removal="Unpin" />
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 170px;
    margin-bottom: 6px;
  }

  h2 {
    gap: 5px;
    padding-left: 10px;
    line-height: 26px;
  }
</style>
