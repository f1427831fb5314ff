<script lang="ts">
  import type { Answer, EntityKey, LabelContent } from '../api.js';
  import Button from '../ui/Button.svelte';
  import Modal from '../ui/Modal.svelte';
  import EntityListField from './EntityListField.svelte';
  import type { Feedback } from './Feedback.svelte.js';
  import { rightAnswersLabel, truthLabel } from './labelsFor.js';

  let { answer, feedback, onclose }: { answer: Answer; feedback: Feedback; onclose: () => void } = $props();
  let answers = $state.raw<EntityKey[]>([]);
  const isYesNo = $derived(answer.kind === 'yes-no' && !answer.abstained);

  function correct(label: LabelContent): void {
    void feedback.correct(label);
    onclose();
  }
</script>

<Modal
  title="Correct the answer"
  description={answer.question}
  width={580}
  {onclose}
  onsubmit={() => correct(rightAnswersLabel(answer, answers))}
>
  {#if isYesNo || answer.abstained}
    <div class="row" role="group" aria-label="Yes or no">
      <span class="caption">{isYesNo ? 'The right answer is' : 'If it asks for yes or no, the answer is'}</span>
      <Button onclick={() => correct(truthLabel(answer, true))}>Yes</Button>
      <Button onclick={() => correct(truthLabel(answer, false))}>No</Button>
    </div>
  {/if}
  <EntityListField
    graph={answer.graph}
    title={isYesNo ? 'If it does not ask for yes or no, give the right answers' : 'Give the right answers'}
    label="Search for an answer, or type a value"
    allowValues
    bind:entries={answers}
  />
  {#if answer.reading}<p class="muted small">
      If the question was misread, it is surer to change the reading itself: click any of its parts.
    </p>{/if}
  {#snippet footer()}
    {#if !answer.abstained}
      <Button variant="ghost" onclick={() => correct(rightAnswersLabel(answer, []))}>The graph has no answer</Button>
    {/if}
    <span class="grow"></span>
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={answers.length === 0}>Save and ask again</Button>
  {/snippet}
</Modal>
