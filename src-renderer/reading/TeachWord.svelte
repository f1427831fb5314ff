<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { EditChoice } from '../api.js';
  import type { AskSession } from '../ask/AskSession.svelte.js';
  import { call } from '../host/client.js';
  import Popup from '../ui/Popup.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import ChoiceList from './ChoiceList.svelte';
  import WordPicker from './WordPicker.svelte';

  interface Props {
    session: AskSession;
    /** Without one, the user picks it from the question. */
    word?: string;
    trigger: Snippet<[Record<string, unknown>]>;
  }

  let { session, word, trigger }: Props = $props();
  let open = $state(false);
  let picked = $state<string>();
  const taught = $derived(word ?? picked);

  function toggle(opens: boolean): void {
    open = opens;
    if (opens) picked = undefined;
  }

  async function teach(choice: EditChoice): Promise<void> {
    // This component is gone once the word is understood.
    const [asking, learnt, term] = [session, taught, choice.term!];
    open = false;
    const { graph, answer } = asking;
    const change = await toasts.attempt(() => call('schema.addTerm', { graph, term }));
    if (!change) return;
    toasts.show(`“${learnt}” is now in the vocabulary.`, async () => {
      const { previous } = change;
      await toasts.attempt(() =>
        previous
          ? call('schema.addTerm', { graph, term: previous, replace: true })
          : call('schema.removeTerm', { graph, term }),
      );
      if (asking.answer?.question === answer?.question) await asking.askAgain();
    });
    await asking.askAgain();
  }
</script>

<Popup label={word ? `Teach “${word}”` : 'Teach a word'} {trigger} bind:open={() => open, toggle}>
  {#if taught}
    <p class="small breakable">What does “{taught}” mean in this graph?</p>
    <ChoiceList graph={session.graph} place={{ kind: 'word', word: taught }} onpick={teach} />
  {:else}
    <WordPicker question={session.answer?.question ?? ''} onpick={(one) => (picked = one)} />
  {/if}
</Popup>
