<script lang="ts">
  import { untrack } from 'svelte';
  import type { Schema } from '../api.js';
  import { call } from '../host/client.js';
  import Field from '../ui/Field.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Select from '../ui/Select.svelte';
  import TextField from '../ui/TextField.svelte';
  import { announceChange, type Definition } from './editVocabulary.js';

  interface Props {
    graph: string;
    schema: Schema;
    /** A word to change, or only the type of a new one. */
    start: Pick<Definition, 'type'> & Partial<Definition>;
    onchange: () => void;
    onclose: () => void;
  }

  let { graph, schema, start, onchange, onclose }: Props = $props();
  const first = untrack(() => start);
  let word = $state(first.word ?? '');
  let type = $state(first.type);
  let where = $state(first.written ?? '');

  const types = $derived(schema.types.filter(({ edgesOf }) => edgesOf === undefined));
  const values = $derived(schema.properties.filter(({ owner, valueType }) => owner === type && valueType !== 'entity'));
  const spelt = (label: string): string => `it.${/^[\p{L}_][\p{L}\p{N}_]*$/u.test(label) ? label : `\`${label}\``}`;
  const example = $derived.by(() => {
    const amount = values.find(({ range, role }) => range && role === undefined);
    return amount
      ? `${spelt(amount.label)} > ${Number(((amount.range![0] + amount.range![1]) / 2).toPrecision(3))}`
      : '';
  });

  async function save(): Promise<void> {
    const change = await call('schema.define', { graph, word, type, where });
    announceChange(graph, `Defined “${word.trim()}”.`, change, onchange);
  }
</script>

<FormModal
  title={first.word === undefined ? 'Define a word' : `Define “${first.word}”`}
  description="A word such as “major” or “recent” keeps the members of a type for which a condition holds."
  action="Save"
  disabled={word.trim() === '' || where.trim() === ''}
  onsubmit={save}
  {onclose}
>
  {#if first.word === undefined}
    <div class="fields">
      <TextField label="Word" bind:value={word} />
      <Field label="Said of">
        <Select
          value={type}
          options={types.map(({ id, name }) => ({ value: id, label: name }))}
          onchange={(id) => (type = id)}
        />
      </Field>
    </div>
  {/if}
  <TextField
    label="Condition"
    hint="What follows WHERE in Cypher, with “it” for the member."
    placeholder={example}
    bind:value={where}
  />
  {#if values.length > 0}
    <div class="row wrap" role="group" aria-label="Properties to insert">
      {#each values.slice(0, 12) as { relation, label } (relation)}
        <button type="button" class="chip" onclick={() => (where = `${where.trimEnd()} ${spelt(label)} `.trimStart())}>
          <span class="truncate">{spelt(label)}</span>
        </button>
      {/each}
    </div>
  {/if}
</FormModal>
