<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { Schema, Term } from '../api.js';
  import EntityPicker from '../explore/EntityPicker.svelte';
  import { call } from '../host/client.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import DraftVocabulary from './DraftVocabulary.svelte';
  import { announceChange, idOf, subjectOf } from './editVocabulary.js';

  interface Props {
    graph: string;
    schema: Schema;
    onedit: (term: Term) => void;
    ondefine: () => void;
    onchange: () => void;
  }

  let { graph, schema, onedit, ondefine, onchange }: Props = $props();

  function wordsOf(term: Term): string {
    return term.kind === 'condition' ? term.word : [term.name ?? [], term.synonyms].flat().join(', ');
  }

  function remove(term: Term): void {
    void toasts.attempt(async () => {
      announceChange(graph, `Removed “${wordsOf(term)}”.`, await call('schema.removeTerm', { graph, term }), onchange);
    });
  }
</script>

<Card title="Your vocabulary" description="Your words for types, properties and values. They outlive a new import.">
  {#snippet actions()}
    <DraftVocabulary {graph} {schema} {onchange} />
    <Button small icon={Plus} disabled={schema.types.length === 0} onclick={ondefine}>Define a word</Button>
  {/snippet}
  {#if schema.vocabulary.length > 0}
    <ul class="divided" aria-label="Terms">
      {#each schema.vocabulary as term, at (at)}
        {@const subject = subjectOf(schema, term)}
        <li class="row">
          <span class="grow breakable">
            <strong><bdi>{wordsOf(term)}</bdi></strong>
            <span class="muted">
              {term.kind === 'condition' ? 'is said of' : `for the ${term.kind}`}
              <bdi>{subject ?? idOf(term)}</bdi>{#if term.kind === 'condition'}: <code>{term.written}</code>{/if}
            </span>
          </span>
          {#if subject === null}
            <Badge tone="warn">No longer in the graph</Badge>
          {:else}
            <IconButton label="Edit {wordsOf(term)}" icon={Pencil} onclick={() => onedit(term)} />
          {/if}
          <IconButton label="Remove {wordsOf(term)}" icon={Trash2} onclick={() => remove(term)} />
        </li>
      {/each}
    </ul>
  {:else}
    <p class="padded muted">No words yet. Edit a type or a property above, define a word, or look a value up below.</p>
  {/if}
  <div class="padded picker">
    <EntityPicker
      {graph}
      label="Find a value to give other names"
      inline
      allowValues
      onpick={({ id, name }) => onedit({ kind: 'value', value: id, written: name, synonyms: [] })}
    />
  </div>
</Card>

<style>
  .picker {
    border-top: 1px solid var(--line);
  }

  code {
    font-family: var(--font-mono);
    font-size: var(--text-sm);
  }
</style>
