<script lang="ts">
  import Blocks from '@lucide/svelte/icons/blocks';
  import type { GraphSummary } from '../api.js';
  import { describeGraph } from '../graphs/describeGraph.js';
  import Invitation from '../graphs/Invitation.svelte';
  import { library } from '../graphs/library.svelte.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';
  import SetUpButton from '../models/SetUpButton.svelte';
  import ChoicePopup from '../reading/ChoicePopup.svelte';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Skeleton from '../ui/Skeleton.svelte';
  import AnswerPanel from './AnswerPanel.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import PrivacyNote from './PrivacyNote.svelte';
  import QuestionBox from './QuestionBox.svelte';
  import Suggestions from './Suggestions.svelte';
  import Thread from './Thread.svelte';

  let { session, graph }: { session: AskSession; graph: GraphSummary } = $props();
  let scroller = $state<HTMLElement>();
  const searching = $derived(session.task.running && session.draft === null);
  const fresh = $derived(!session.shown && !session.task.running && !session.task.error);
  const isFirstLaunch = $derived(library.graphs.every(({ sample }) => sample));

  $effect(() => {
    void session.turn;
    scroller?.scrollTo({ top: 0 });
  });
</script>

<div class="scroller" bind:this={scroller}>
  <div class="column" class:fresh class:invites={fresh && isFirstLaunch}>
    <header class:visually-hidden={!fresh}>
      <h1 class="breakable">Ask {graph.name}</h1>
      <p class="muted">{describeGraph(graph)}</p>
    </header>
    <div class="question">
      <QuestionBox {session} remote={graph.endpoint !== null} />
      <PrivacyNote {graph} useGenerator={session.useGenerator} quiet={!fresh} />
    </div>
    <p class="visually-hidden" role="status">{session.task.running ? 'Answering' : session.shown?.text}</p>
    {#if session.task.error}
      <Notice onretry={() => session.retry()}>{session.task.error}</Notice>
    {:else if session.shown}
      <div class="stack answer" class:searching aria-busy={session.task.running}>
        <Thread {session} />
        <AnswerPanel {session} shown={session.shown} />
      </div>
    {:else if searching}
      <Skeleton />
    {:else}
      <div class="row wrap starts">
        <ChoicePopup
          graph={graph.name}
          label="Start a question"
          place={{ kind: 'start' }}
          onpick={({ plan }) => session.openPlan(plan!)}
        >
          {#snippet trigger(props)}<Button {...props} small variant="ghost" icon={Blocks}>
              Build a question without typing
            </Button>{/snippet}
        </ChoicePopup>
        {#if isFirstLaunch && modelShelf.incomplete}<SetUpButton small variant="ghost" />{/if}
      </div>
      <Suggestions {session} />
      {#if isFirstLaunch}<Invitation />{/if}
    {/if}
  </div>
</div>

<style>
  .scroller {
    scroll-padding-top: 96px;
  }

  .column {
    max-width: 1320px;
    margin: 0 auto;
    padding: 0 clamp(12px, 2.2cqw, 28px) 40px;
  }

  .fresh {
    max-width: 760px;
    padding-top: clamp(24px, 16vh, 180px);
  }

  .invites {
    padding-top: clamp(24px, 6vh, 120px);
  }

  .starts {
    justify-content: center;
  }

  header {
    margin-bottom: 8px;
    text-align: center;
  }

  h1 {
    font-size: 26px;
    letter-spacing: -0.025em;
  }

  .question {
    position: sticky;
    z-index: 5;
    top: 0;
    margin: 0 -4px;
    padding: 18px 4px 14px;
    background: linear-gradient(var(--page) calc(100% - 8px), transparent);
  }

  .answer {
    transition: opacity var(--quick);
  }

  .searching {
    opacity: 0.45;
    pointer-events: none;
    transition-delay: 200ms;
  }
</style>
