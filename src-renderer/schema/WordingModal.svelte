<script lang="ts">
  import { untrack } from 'svelte';
  import type { Schema } from '../api.js';
  import { call } from '../host/client.js';
  import FormModal from '../ui/FormModal.svelte';
  import TextField from '../ui/TextField.svelte';
  import { announceChange, idOf, subjectOf, type Wording } from './editVocabulary.js';

  interface Props {
    graph: string;
    schema: Schema;
    subject: Wording;
    onchange: () => void;
    onclose: () => void;
  }

  let { graph, schema, subject, onchange, onclose }: Props = $props();
  const entry = untrack(() =>
    schema.vocabulary.find((term): term is Wording => term.kind === subject.kind && idOf(term) === idOf(subject)),
  );
  let name = $state(entry?.name ?? '');
  let synonyms = $state(entry?.synonyms.join(', ') ?? '');

  async function save(): Promise<void> {
    const words = synonyms.split(',').flatMap((word) => word.trim() || []);
    const term = { ...subject, name: name.trim() || undefined, synonyms: words };
    announceChange(graph, 'Saved your words.', await call('schema.addTerm', { graph, term, replace: true }), onchange);
  }
</script>

<FormModal
  title="Words for {subjectOf(schema, subject) ?? idOf(subject)}"
  description="Questions can use them at once. The graph's own name is still understood."
  action="Save"
  onsubmit={save}
  {onclose}
>
  <TextField label="Name" hint="Leave it empty to keep the graph's own." bind:value={name} />
  <TextField label="Synonyms" hint="Put commas between them." bind:value={synonyms} />
</FormModal>
