<script lang="ts">
  import type { Answer, EntityKey, LabelContent } from '../api.js';
  import Reading from '../ask/Reading.svelte';
  import Button from '../ui/Button.svelte';
  import Modal from '../ui/Modal.svelte';
  import EntityListField from './EntityListField.svelte';
  import type { Feedback } from './Feedback.svelte.js';
  import { readingLabel, rightAnswersLabel } from './labelsFor.js';

  let { answer, feedback, onclose }: { answer: Answer; feedback: Feedback; onclose: () => void } = $props();
  let answers = $state.raw<EntityKey[]>([]);
  const rivals = $derived(answer.chains.filter((_, index) => index !== answer.chosenChain));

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
  <EntityListField
    graph={answer.graph}
    title="Give the right answers"
    label="Search for an answer, or type a value"
    allowValues
    bind:entries={answers}
  />
  {#if rivals.length > 0}
    <fieldset>
      <legend class="caption">Or pick the reading that you meant</legend>
      <div>
        {#each rivals as chain, index (index)}
          <button type="button" class="option" onclick={() => correct(readingLabel(answer, chain))}>
            <Reading {chain} />
          </button>
        {/each}
      </div>
    </fieldset>
  {/if}
  {#snippet footer()}
    {#if !answer.abstained}
      <Button variant="ghost" onclick={() => correct(rightAnswersLabel(answer, []))}>The graph has no answer</Button>
    {/if}
    <span class="grow"></span>
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={answers.length === 0}>Save and ask again</Button>
  {/snippet}
</Modal>

<style>
  div {
    margin-top: 4px;
    padding: 4px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .option {
    padding-block: 6px;
  }
</style>
