<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { EditChoice } from '../api.js';
  import type { AskSession } from '../ask/AskSession.svelte.js';
  import { call } from '../host/client.js';
  import { toasts } from '../ui/toasts.svelte.js';
  import ChoicePopup from './ChoicePopup.svelte';

  let { session, word, trigger }: { session: AskSession; word: string; trigger: Snippet<[Record<string, unknown>]> } =
    $props();

  async function teach(choice: EditChoice): Promise<void> {
    // This component is gone once the word is understood.
    const [asking, taught, term] = [session, word, choice.term!];
    const { graph, answer } = asking;
    const change = await toasts.attempt(() => call('schema.addTerm', { graph, term }));
    if (!change) return;
    toasts.show(`“${taught}” is now in the vocabulary.`, async () => {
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

<ChoicePopup
  graph={session.graph}
  label="Teach “{word}”"
  prompt="What does “{word}” mean in this graph?"
  place={{ kind: 'word', word }}
  onpick={teach}
  {trigger}
/>
