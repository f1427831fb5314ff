<script lang="ts">
  import type { Answer } from '../api.js';
  import { Feedback } from '../feedback/Feedback.svelte.js';
  import { pathLabel } from '../feedback/labelsFor.js';
  import VerdictButtons from '../feedback/VerdictButtons.svelte';
  import PathsCard from '../paths/PathsCard.svelte';
  import AnswerCard from './AnswerCard.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { Evidence } from './Evidence.svelte.js';
  import ReadingsCard from './ReadingsCard.svelte';
  import RivalBanner from './RivalBanner.svelte';
  import TraceCard from './TraceCard.svelte';

  let { session, answer }: { session: AskSession; answer: Answer } = $props();
  const evidence = $derived(new Evidence(answer));
  const feedback = new Feedback(
    () => answer,
    (overrides) => session.askAgain(overrides),
  );
</script>

{#key answer.id}<AnswerCard {evidence} {feedback} draft={session.draft} />{/key}

{#if evidence.shown.length > 0}
  <PathsCard
    title="Reasoning paths"
    subject={answer.question}
    paths={answer.paths}
    shown={evidence.shown}
    answerIds={evidence.answers.map(({ id }) => id)}
    focus={evidence.focus}
  >
    {#snippet banner()}
      {#if evidence.isRival}<RivalBanner {evidence} {feedback} />{/if}
    {/snippet}
    {#snippet pathActions(path)}
      <VerdictButtons {feedback} subject="path" label={pathLabel(answer, path)} />
    {/snippet}
  </PathsCard>
{/if}

<ReadingsCard {evidence} {feedback} />
<TraceCard {answer} {feedback} />
