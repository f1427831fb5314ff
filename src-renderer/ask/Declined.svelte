<script lang="ts">
  import Blocks from '@lucide/svelte/icons/blocks';
  import BookA from '@lucide/svelte/icons/book-a';
  import SearchX from '@lucide/svelte/icons/search-x';
  import type { Abstention, Answer, EditPlace } from '../api.js';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { planLabel } from '../feedback/labelsFor.js';
  import SetUpButton from '../models/SetUpButton.svelte';
  import ChoicePopup from '../reading/ChoicePopup.svelte';
  import RivalList from '../reading/RivalList.svelte';
  import TeachWord from '../reading/TeachWord.svelte';
  import { exploreEntity } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import { isQuery, unusedWords } from './evidence.js';
  import { withoutLead } from './withoutLead.js';

  interface Props {
    session: AskSession;
    answer: Answer;
    abstention: Abstention;
    feedback: Feedback;
  }

  let { session, answer, abstention, feedback }: Props = $props();
  const headings: Record<NonNullable<Abstention['cause']>, string> = {
    'unknown-name': 'Name not found',
    'not-understood': 'Not understood',
    'in-doubt': 'Not sure what you mean',
    'not-in-graph': 'Not in this graph',
  };
  const cause = $derived(abstention.cause ?? (abstention.unsupportedWord ? 'not-understood' : 'not-in-graph'));
  const topic = $derived(answer.entities[0]);
  const rivals = $derived(answer.rivals ?? []);
  const place: EditPlace = $derived(
    topic ? { kind: 'add', plan: { kind: 'describe', entity: topic.id } } : { kind: 'start' },
  );
</script>

<div class="declined">
  <span class="icon"><SearchX size={18} /></span>
  <div class="grow">
    <h3>{headings[cause]}</h3>
    <p class="breakable">
      {cause === 'in-doubt' && rivals.length > 1
        ? 'Did you mean one of these?'
        : withoutLead(abstention.message, headings[cause])}
    </p>
  </div>
</div>

{#if abstention.nearestNames.length > 0}
  <div class="row wrap choices" role="group" aria-label="Nearest names">
    <span class="caption">Nearest names</span>
    {#each abstention.nearestNames as entity (entity.id)}
      <button class="chip" title={entity.id} onclick={() => session.askAgain({ entities: [entity.id] })}>
        <bdi class="truncate">{entity.name}</bdi>
      </button>
    {/each}
  </div>
{/if}

{#if rivals.length > 0}
  <div class="rivals">
    <RivalList
      label="Nearest readings"
      {rivals}
      onshow={(plan) => session.edit({ plan })}
      onmeant={(plan) => feedback.correct(planLabel(answer, plan))}
    />
  </div>
{/if}

<div class="row wrap choices">
  {#each unusedWords(answer).slice(0, 3) as word (word)}
    <TeachWord {session} {word}>
      {#snippet trigger(props)}<Button {...props} small icon={BookA}>Teach it “{word}”</Button>{/snippet}
    </TeachWord>
  {:else}
    {#if !isQuery(answer)}
      <TeachWord {session}>
        {#snippet trigger(props)}<Button {...props} small icon={BookA}>Teach it a word</Button>{/snippet}
      </TeachWord>
    {/if}
  {/each}
  <ChoicePopup
    graph={answer.graph}
    label="Build the question"
    {place}
    onpick={({ plan }) => session.edit({ plan: plan! })}
  >
    {#snippet trigger(props)}<Button {...props} small icon={Blocks}>Build it step by step</Button>{/snippet}
  </ChoicePopup>
  {#if cause !== 'not-in-graph'}<SetUpButton small ondone={() => session.askAgain()} />{/if}
  {#if topic}<button class="link small breakable" onclick={() => exploreEntity(topic.id)}>
      Read the facts of {topic.name}
    </button>{/if}
</div>

<style>
  .declined {
    display: flex;
    align-items: flex-start;
    gap: 12px;

    p {
      color: var(--text-soft);
    }
  }

  .icon {
    display: flex;
    margin-top: 3px;
    padding: 10px;
    border-radius: 10px;
    background: var(--hover);
    color: var(--text-muted);
  }

  h3 {
    font-size: 17px;
    letter-spacing: -0.01em;
  }

  .rivals {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .link {
    margin-left: 6px;
  }

  .choices {
    gap: 6px;
  }
</style>
