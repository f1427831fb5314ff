<script lang="ts">
  import ThumbsDown from '@lucide/svelte/icons/thumbs-down';
  import ThumbsUp from '@lucide/svelte/icons/thumbs-up';
  import { answerLabel, type Verdict } from '../feedback/labelsFor.js';
  import { call } from '../host/client.js';
  import { formatChance } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import { openPastAnswer } from '../shell/commands.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import { toasts } from '../ui/toasts.svelte.js';

  let { graph, revision, onchange }: { graph: string; revision: number; onchange: () => void } = $props();

  const query = new Query((options) => {
    void revision;
    return call('learning.uncertain', { graph, limit: 5 }, options);
  });

  async function judge(id: string, verdict: Verdict): Promise<void> {
    query.value = query.value?.filter((entry) => entry.id !== id);
    await toasts.attempt(async () => {
      const answer = await call('history.get', { graph, id });
      const label = await call('labels.add', { graph, label: { ...answerLabel(answer), verdict } });
      toasts.show(`Marked ${verdict}.`, () =>
        toasts.attempt(() => call('labels.delete', { graph, ids: [label.id] })).then(onchange),
      );
    });
    onchange();
  }
</script>

<Card title="Worth labelling" description="The past answers that FRAG was least sure of teach it the most.">
  <Loaded {query}>
    {#snippet children(entries)}
      <ul class="divided">
        {#each entries as { id, question, text, confidence, abstained } (id)}
          <li class="row">
            <div class="grow">
              <p class="truncate" title={question}>{question}</p>
              <p class="truncate muted small" title={text}>{text}</p>
            </div>
            {#if abstained}<Badge>Declined</Badge>{:else if confidence !== null}<Badge>
                {formatChance(confidence)} confident
              </Badge>{/if}
            <IconButton label="This answer is right" icon={ThumbsUp} onclick={() => judge(id, 'right')} />
            <IconButton label="This answer is wrong" icon={ThumbsDown} onclick={() => judge(id, 'wrong')} />
            <Button small onclick={() => openPastAnswer(id)}>Review</Button>
          </li>
        {:else}
          <li class="muted">Nothing is waiting. Answers that you have not judged will show here.</li>
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Card>
