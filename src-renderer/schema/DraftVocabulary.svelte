<!-- Has the language model propose words for the schema, and adds those that the user accepts. -->
<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import { SvelteSet } from 'svelte/reactivity';
  import type { CallOutput, Schema, Term } from '../api.js';
  import { call } from '../host/client.js';
  import { hostOf, plural } from '../lib/format.js';
  import { Task } from '../lib/Task.svelte.js';
  import { modelShelf } from '../models/modelShelf.svelte.js';
  import Button from '../ui/Button.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import Toggle from '../ui/Toggle.svelte';
  import { idOf, subjectOf } from './editVocabulary.js';

  let { graph, schema, onchange }: { graph: string; schema: Schema; onchange: () => void } = $props();
  const generator = $derived(modelShelf.chosenFor('generator'));
  const drafting = new Task();
  const refused = new SvelteSet<Term>();
  let open = $state(false);
  let draft = $state.raw<CallOutput<'schema.draftVocabulary'>>();
  const accepted = $derived(draft?.terms.filter((term) => !refused.has(term)) ?? []);
  $effect(() => () => drafting.cancel());

  async function start(): Promise<void> {
    [open, draft] = [true, undefined];
    draft = await drafting.run(({ signal, onProgress }) =>
      call('schema.draftVocabulary', { graph }, { signal, onEvent: onProgress }),
    );
  }

  async function add(): Promise<void> {
    const terms = accepted;
    try {
      for (const term of terms) await call('schema.addTerm', { graph, term });
    } finally {
      onchange();
    }
    toasts.show(`Added words for ${plural(terms.length, 'name')}.`, () =>
      toasts.attempt(async () => {
        for (const term of terms) await call('schema.removeTerm', { graph, term });
        onchange();
      }),
    );
  }

  function close(): void {
    drafting.cancel();
    open = false;
  }

  function wordsOf(term: Term): string {
    return term.kind === 'condition' ? term.word : [term.name ?? [], term.synonyms].flat().join(', ');
  }
</script>

<Button
  small
  icon={Sparkles}
  disabled={!generator || schema.types.length === 0}
  title={!generator
    ? 'Needs a language model: see Models'
    : generator.kind === 'server'
      ? `Sends names and sample values to ${hostOf(generator.location)}`
      : undefined}
  onclick={start}
>
  Draft words
</Button>

{#if open}
  <FormModal
    title="Words drafted by {generator?.name}"
    description="Nothing changes until you add them. Switch off any that are wrong."
    action="Add"
    disabled={accepted.length === 0}
    onsubmit={add}
    onclose={close}
  >
    {#if drafting.running}<ProgressBar label="Drafting" progress={drafting.progress} />{/if}
    {#if drafting.error}<Notice>{drafting.error}</Notice>{/if}
    {#each draft?.terms ?? [] as term (term)}
      {@const subject = subjectOf(schema, term) ?? idOf(term)}
      <div class="row">
        <span class="grow breakable">
          <bdi class="muted">{subject}</bdi> <strong><bdi>{wordsOf(term)}</bdi></strong>
        </span>
        <Toggle
          label="Add the words for {subject}"
          checked={!refused.has(term)}
          onchange={(on) => (on ? refused.delete(term) : refused.add(term))}
        />
      </div>
    {/each}
    {#if draft?.terms.length === 0}<p class="muted">It found no new words.</p>{/if}
    {#each draft?.warnings ?? [] as warning (warning)}<p class="muted small">{warning}</p>{/each}
  </FormModal>
{/if}
