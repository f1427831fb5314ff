<script lang="ts">
  import type { Label, RouteName } from '../api.js';
  import EntityListField from '../feedback/EntityListField.svelte';
  import type { Verdict } from '../feedback/labelsFor.js';
  import { call } from '../host/client.js';
  import Button from '../ui/Button.svelte';
  import Field from '../ui/Field.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Select from '../ui/Select.svelte';
  import TextField from '../ui/TextField.svelte';
  import { contentOf } from './contentOf.js';
  import LabelChain from './LabelChain.svelte';

  interface Props {
    graph: string;
    label: Label;
    relationNames?: Map<string, string>;
    onsaved: () => void;
    onclose: () => void;
  }

  let { graph, label, relationNames, onsaved, onclose }: Props = $props();
  // svelte-ignore state_referenced_locally
  const draft = $state(contentOf(label));
  const verdicts: { value: Verdict; label: string }[] = [
    { value: 'right', label: 'Right' },
    { value: 'wrong', label: 'Wrong' },
  ];
  const truths = [true, false].map((value) => ({ value, label: value ? 'Yes' : 'No' }));
  const routes: { value: RouteName | null; label: string }[] = [
    { value: null, label: 'Not said' },
    { value: 'simple', label: 'Simple' },
    { value: 'complex', label: 'Complex' },
  ];

  function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
    return items.length > 0 ? items : undefined;
  }

  async function save(): Promise<void> {
    await call('labels.update', { graph, id: label.id, label: { ...draft, source: 'person' } });
    onsaved();
  }
</script>

<FormModal title="Change the label" action="Save" onsubmit={save} {onclose}>
  <TextField label="Question" required bind:value={draft.question} />
  <EntityListField
    {graph}
    title="It is about"
    label="Add an entity"
    bind:entries={() => draft.topics ?? [], (topics) => (draft.topics = unlessEmpty(topics))}
  />
  <EntityListField
    {graph}
    title="Answers"
    label="Add an answer"
    allowValues
    bind:entries={() => draft.answers ?? [], (answers) => (draft.answers = unlessEmpty(answers))}
  />
  {#if draft.chain}
    <div class="row wrap">
      <span class="caption">Path</span>
      <LabelChain chain={draft.chain} {relationNames} />
      <Button small variant="ghost" onclick={() => (draft.chain = draft.hops = undefined)}>Remove</Button>
    </div>
  {/if}
  {#if draft.plan}
    <div class="row">
      <span class="grow muted">It also holds a reading of the question.</span>
      <Button small variant="ghost" aria-label="Remove the reading" onclick={() => (draft.plan = undefined)}>
        Remove
      </Button>
    </div>
  {/if}
  <div class="fields">
    {#if draft.truth !== undefined}
      <Field label="The answer is">
        <Select value={draft.truth} options={truths} onchange={(truth) => (draft.truth = truth)} />
      </Field>
    {/if}
    <Field label="What it says is">
      <Select value={draft.verdict} options={verdicts} onchange={(verdict) => (draft.verdict = verdict)} />
    </Field>
    <Field label="The question is">
      <Select value={draft.route ?? null} options={routes} onchange={(route) => (draft.route = route ?? undefined)} />
    </Field>
  </div>
</FormModal>
