<script lang="ts">
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import CorrectionModal from '../feedback/CorrectionModal.svelte';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { answerLabel } from '../feedback/labelsFor.js';
  import VerdictButtons from '../feedback/VerdictButtons.svelte';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import AnswerChips from './AnswerChips.svelte';
  import AnswerSource from './AnswerSource.svelte';
  import AnswerText from './AnswerText.svelte';
  import Declined from './Declined.svelte';
  import type { Evidence } from './Evidence.svelte.js';
  import ExportMenu from './ExportMenu.svelte';
  import { onlyListsNames } from './onlyListsNames.js';
  import TopicChips from './TopicChips.svelte';

  let { evidence, feedback, draft }: { evidence: Evidence; feedback: Feedback; draft: string | null } = $props();
  let correcting = $state(false);
  const answer = $derived(evidence.answer);
  const hasText = $derived(Boolean(draft) || answer.kind !== 'list' || !onlyListsNames(answer));
  const label = $derived(answerLabel(answer));
</script>

<section aria-label="Answer">
  <div class="body stack">
    <TopicChips {answer} {feedback} />
    {#if answer.abstention}
      <Declined {answer} abstention={answer.abstention} {feedback} />
    {:else}
      {#if hasText}<AnswerText {evidence} {draft} />{/if}
      <AnswerChips {evidence} leading={!hasText} />
    {/if}
    {#each answer.warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}
  </div>
  <footer class="row wrap">
    <AnswerSource {answer} writing={draft !== null} />
    <div class="row actions">
      <span class="saved muted small" role="status">{feedback.verdictOn(label) ? 'Saved as a label' : ''}</span>
      <VerdictButtons {feedback} subject="answer" {label} />
      <Button
        small
        variant={feedback.verdictOn(label) === 'wrong' ? 'primary' : 'ghost'}
        icon={PencilLine}
        onclick={() => (correcting = true)}
      >
        Correct it
      </Button>
      <ExportMenu {answer} />
    </div>
  </footer>
</section>

{#if correcting}<CorrectionModal {answer} {feedback} onclose={() => (correcting = false)} />{/if}

<style>
  section {
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-sm);
  }

  .body {
    gap: 12px;
    padding: 14px 16px 16px;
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
