<script lang="ts">
  import Button from '../ui/Button.svelte';
  import { wordsIn } from './markWords.js';

  let { question, onpick }: { question: string; onpick: (word: string) => void } = $props();
  let phrase = $state('');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (phrase.trim()) onpick(phrase.trim());
  }
</script>

<p class="small">Which word was misread?</p>
<div class="row wrap words" role="group" aria-label="Words of the question">
  {#each wordsIn(question) as word (word)}
    <button class="chip" onclick={() => onpick(word)}><bdi class="truncate">{word}</bdi></button>
  {/each}
</div>
<form class="row" {onsubmit}>
  <input
    class="input grow"
    aria-label="Or type a phrase"
    placeholder="Or type a phrase"
    maxlength={200}
    bind:value={phrase}
  />
  <Button type="submit" disabled={!phrase.trim()}>Next</Button>
</form>

<style>
  .words {
    gap: 4px;
  }
</style>
