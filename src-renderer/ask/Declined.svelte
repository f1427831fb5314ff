<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import type { Abstention, Answer } from '../api.js';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { chainLabel } from '../feedback/labelsFor.js';
  import { stepId, stepText } from '../paths/stepText.js';
  import { askQuestion, exploreEntity } from '../shell/commands.js';
  import { withoutLead } from './withoutLead.js';

  let { answer, abstention, feedback }: { answer: Answer; abstention: Abstention; feedback: Feedback } = $props();
  const heading = $derived(abstention.unsupportedWord ? 'Not understood' : 'Not in this graph');
  const mostRelations = 24;
  const topic = $derived(answer.entities[0]);
</script>

<div class="declined">
  <span class="icon"><SearchX size={18} /></span>
  <div class="grow">
    <h2>{heading}</h2>
    <p class="breakable">{withoutLead(abstention.message, heading)}</p>
  </div>
</div>

{#if abstention.nearestNames.length > 0}
  <div class="row wrap choices" role="group" aria-label="Nearest names">
    <span class="caption">Nearest names</span>
    {#each abstention.nearestNames as entity (entity.id)}
      <button class="chip" title={entity.id} onclick={() => askQuestion(answer.question, { entities: [entity.id] })}>
        <bdi class="truncate">{entity.name}</bdi>
      </button>
    {/each}
  </div>
{/if}

{#if topic && abstention.relations.length > 0}
  <div class="row wrap choices" role="group" aria-label="Known relations">
    <p class="caption breakable">
      The graph knows these about {topic.name}. If you meant one, pick it and FRAG learns your wording.
    </p>
    {#each abstention.relations.slice(0, mostRelations) as step (stepId(step))}
      <button class="chip" onclick={() => feedback.correct(chainLabel(answer, topic.id, [step]))}>
        <span class="truncate">{stepText(step)}</span>
      </button>
    {/each}
    <button class="link small" onclick={() => exploreEntity(topic.id)}>Read all its facts</button>
  </div>
{/if}

<style>
  .declined {
    display: flex;
    align-items: flex-start;
    gap: 12px;
  }

  .icon {
    display: flex;
    margin-top: 3px;
    padding: 10px;
    border-radius: 10px;
    background: var(--hover);
    color: var(--text-muted);
  }

  h2 {
    font-size: 17px;
    letter-spacing: -0.01em;
  }

  .choices p {
    width: 100%;
    font-weight: 400;
  }

  .link {
    margin-left: 6px;
  }

  .declined p {
    color: var(--text-soft);
  }

  .choices {
    gap: 6px;
  }
</style>
