<script lang="ts">
  import type { Answer } from '../api.js';
  import type { PathFocus } from '../paths/PathFocus.svelte.js';
  import AnswerChips from './AnswerChips.svelte';
  import AnswerTable from './AnswerTable.svelte';
  import AnswerText from './AnswerText.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { describeConnection } from './describeConnection.js';
  import EntityCard from './EntityCard.svelte';
  import { tableOfAnswers } from './evidence.js';
  import { onlyListsNames } from './onlyListsNames.js';
  import Outline from './Outline.svelte';

  let { session, answer, focus }: { session: AskSession; answer: Answer; focus: PathFocus } = $props();
  const mostChips = 12;
  const plan = $derived(answer.reading?.plan);
  const draft = $derived(answer === session.answer ? session.draft : null);
  const isWritten = $derived(Boolean(draft) || answer.textSource === 'llm');
  const table = $derived(answer.kind === 'list' && answer.table ? answer.table : tableOfAnswers(answer));
  const isFew = $derived(table.columns.length === 1 && table.rowCount <= mostChips);
  // A yes that only names the question's own things again needs no list.
  const isEcho = $derived(
    answer.kind === 'yes-no' && answer.answers.every(({ id }) => answer.entities.some((one) => one.id === id)),
  );
  // A table says all that the sentence about it would.
  const hasText = $derived(
    isWritten || answer.kind !== 'list' || table.rowCount === 0 || (!answer.table && !onlyListsNames(answer)),
  );
</script>

{#if plan?.kind === 'describe'}
  {#if isWritten}<AnswerText {answer} {focus} {draft} />{/if}
  {#key plan.entity}<EntityCard {answer} id={plan.entity} />{/key}
{:else if plan?.kind === 'connect'}
  {@const text = isWritten || !answer.paths[0]?.steps.length ? answer.text : describeConnection(answer.paths)}
  <AnswerText answer={{ ...answer, text }} {focus} {draft} />
{:else if plan?.kind === 'outline'}
  <AnswerText {answer} {focus} {draft} />
  <Outline graph={answer.graph} />
{:else}
  {#if hasText}<AnswerText {answer} {focus} {draft} />{/if}
  {#if table.rows.length > 0 && isFew && !isEcho}
    <AnswerChips {table} {focus} leading={!hasText} />
  {:else if table.rows.length > 0 && !isEcho}
    <AnswerTable {session} {answer} {table} {focus} />
  {/if}
{/if}
