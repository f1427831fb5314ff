<script lang="ts">
  import BookA from '@lucide/svelte/icons/book-a';
  import Check from '@lucide/svelte/icons/check';
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import type { Answer } from '../api.js';
  import CorrectionModal from '../feedback/CorrectionModal.svelte';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { answerLabel, editedLabel, planLabel } from '../feedback/labelsFor.js';
  import RetrainOffer from '../feedback/RetrainOffer.svelte';
  import VerdictButtons from '../feedback/VerdictButtons.svelte';
  import type { PathFocus } from '../paths/PathFocus.svelte.js';
  import ReadingBar from '../reading/ReadingBar.svelte';
  import RivalList from '../reading/RivalList.svelte';
  import TeachWord from '../reading/TeachWord.svelte';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import AnswerBody from './AnswerBody.svelte';
  import AnswerSource from './AnswerSource.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import Declined from './Declined.svelte';
  import { isQuery } from './evidence.js';
  import ExportMenu from './ExportMenu.svelte';
  import QuestionTitle from './QuestionTitle.svelte';
  import TopicChips from './TopicChips.svelte';

  interface Props {
    session: AskSession;
    shown: Answer;
    focus: PathFocus;
    feedback: Feedback;
  }

  let { session, shown, focus, feedback }: Props = $props();
  let correcting = $state(false);
  const { answer, unsettled } = $derived(session);
  const isEdited = $derived(shown !== answer);
  /** Only words can be misread, and so labelled. */
  const asked = $derived(answer && !isQuery(answer) ? answer : null);
  const caption = $derived(
    !asked ? 'Shows' : isEdited ? 'Changed to' : shown.abstained ? 'Nearest reading' : 'Read as',
  );
</script>

<section aria-label="Answer">
  <div class="head stack">
    <QuestionTitle {session} {shown} />
    {#if shown.reading}
      <ReadingBar {session} reading={shown.reading} {caption} />
    {:else if shown.entities.length > 0 || shown.preset === 'paper'}
      <TopicChips answer={shown} {feedback} />
    {/if}
  </div>
  <div class="body stack" class:stale={session.editing.running} aria-busy={session.editing.running}>
    {#if unsettled && answer && !isEdited}
      <Notice tone="warn">{unsettled.message}</Notice>
      {#if unsettled.rivals.length > 0}
        <div class="rivals">
          <RivalList
            label="Readings that give your answer"
            rivals={unsettled.rivals}
            onshow={(plan) => session.edit({ plan })}
            onmeant={(plan) => feedback.correct(planLabel(answer, plan))}
          />
        </div>
      {/if}
    {/if}
    {#if shown.abstention}
      <Declined {session} answer={shown} abstention={shown.abstention} {feedback} />
    {:else}
      <AnswerBody {session} answer={shown} {focus} />
    {/if}
    {#each shown.warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}
    {#if session.isCorrected && !isEdited}<RetrainOffer />{/if}
  </div>
  <footer class="row wrap">
    <AnswerSource answer={shown} writing={!isEdited && session.draft !== null} />
    <div class="row wrap actions">
      {#if isEdited}
        {#if session.canUndo}<Button small variant="ghost" icon={Undo2} onclick={() => session.undoEdit()}>
            Undo the change
          </Button>{/if}
        {#if asked}
          <Button small variant="primary" icon={Check} onclick={() => feedback.correct(editedLabel(asked, shown))}>
            This is what I meant
          </Button>
        {/if}
      {:else if asked}
        {@const label = answerLabel(shown)}
        <span class="saved muted small" role="status">{feedback.verdictOn(label) ? 'Saved as a label' : ''}</span>
        <VerdictButtons {feedback} subject="answer" {label} />
        {#if !shown.abstained && shown.reading}
          <TeachWord {session}>
            {#snippet trigger(props)}<Button {...props} small variant="ghost" icon={BookA}>
                Teach a word
              </Button>{/snippet}
          </TeachWord>
        {/if}
        <Button
          small
          variant={feedback.verdictOn(label) === 'wrong' ? 'primary' : 'ghost'}
          icon={PencilLine}
          onclick={() => (correcting = true)}
        >
          Correct it
        </Button>
      {/if}
      <ExportMenu {session} />
    </div>
  </footer>
</section>

{#if correcting}<CorrectionModal answer={shown} {feedback} onclose={() => (correcting = false)} />{/if}

<style>
  section {
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-sm);
  }

  .head {
    gap: 8px;
    padding: 12px 12px 12px 16px;
    border-bottom: 1px solid var(--line);
  }

  .body {
    gap: 12px;
    padding: 14px 16px 16px;
    transition: opacity var(--quick);
  }

  .stale {
    opacity: 0.5;
    transition-delay: 200ms;
  }

  .rivals {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  footer {
    justify-content: space-between;
    padding: 8px 12px 8px 16px;
    border-top: 1px solid var(--line);
  }

  .saved:not(:empty) {
    margin-right: 6px;
  }

  .actions {
    gap: 2px;
  }
</style>
