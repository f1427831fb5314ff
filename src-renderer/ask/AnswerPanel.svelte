<script lang="ts">
  import type { Answer, Path } from '../api.js';
  import { Feedback } from '../feedback/Feedback.svelte.js';
  import { pathLabel, planLabel } from '../feedback/labelsFor.js';
  import VerdictButtons from '../feedback/VerdictButtons.svelte';
  import { PathFocus } from '../paths/PathFocus.svelte.js';
  import PathsCard from '../paths/PathsCard.svelte';
  import RivalList from '../reading/RivalList.svelte';
  import Card from '../ui/Card.svelte';
  import AnswerCard from './AnswerCard.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { isQuery, noteOnPaths, shownPaths } from './evidence.js';
  import TraceCard from './TraceCard.svelte';

  let { session, shown }: { session: AskSession; shown: Answer } = $props();
  // svelte-ignore state_referenced_locally
  const feedback = new Feedback(session);
  const { answer } = $derived(session);
  const { focus, drawn } = $derived({ focus: new PathFocus(), drawn: shownPaths(shown) });
  const kind = $derived(shown.reading?.plan.kind);
  const rivals = $derived(answer && !shown.abstained ? (answer.rivals ?? []) : []);

  function onkeydown(event: KeyboardEvent): void {
    const isTyping = (event.target as HTMLInputElement).value;
    if ((event.ctrlKey || event.metaKey) && event.key === 'z' && !isTyping) session.undoEdit();
  }
</script>

<svelte:window {onkeydown} />

<!-- One path is not the whole of a reading, so a verdict on it would teach a wrong rule. -->
{#snippet pathVerdict(path: Path)}<VerdictButtons {feedback} subject="path" label={pathLabel(shown, path)} />{/snippet}

{#key session.turn}<AnswerCard {session} {shown} {focus} {feedback} />{/key}

{#if drawn.length > 0 && kind !== 'describe'}
  <PathsCard
    graph={shown.graph}
    title={kind === 'connect' ? 'How they are related' : 'Reasoning paths'}
    description={noteOnPaths(shown)}
    subject={shown.question}
    paths={shown.paths}
    shown={drawn}
    answerIds={shown.reading?.plan.kind === 'connect' ? [shown.reading.plan.to] : shown.answers.map(({ id }) => id)}
    allProve={Boolean(shown.reading)}
    {focus}
    pathActions={shown.reading ? undefined : pathVerdict}
  />
{/if}

{#if answer && rivals.length > 0}
  <Card title="Other readings" description="Other ways that the question could be meant.">
    <RivalList
      label="Readings"
      {rivals}
      onshow={(plan) => session.edit({ plan })}
      onmeant={(plan) => feedback.correct(planLabel(answer, plan))}
    />
  </Card>
{/if}
{#if shown === answer && !isQuery(answer)}<TraceCard {answer} {feedback} />{/if}
