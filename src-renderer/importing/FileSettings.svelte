<script lang="ts">
  import type { FilePreview, ImportPreview, ReadOptions } from '../api.js';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import Select from '../ui/Select.svelte';
  import ColumnMapping from './ColumnMapping.svelte';
  import { importFlow } from './importFlow.svelte.js';
  import { delimiters, encodings, including } from './readChoices.js';

  interface Props {
    preview: FilePreview;
    formats: ImportPreview['formats'];
    /** Its columns are shown with their roles, so its rows and facts need no showing here. */
    holdsRecords: boolean;
    onchange: () => void;
  }

  let { preview, formats, holdsRecords, onchange }: Props = $props();
  const { file, table, triples } = $derived(preview);
  const given = $derived(importFlow.fileOptions[file] ?? {});
  const format = $derived(given.format ?? preview.format ?? '');
  const encoding = $derived(given.encoding ?? preview.encoding?.toLowerCase());
  const delimiter = $derived(given.delimiter ?? table?.delimiter);
  const formatChoices = $derived(formats.map(({ id, name }) => ({ value: id, label: name })));
  const headers = [
    { value: true, label: 'Column names' },
    { value: false, label: 'Data' },
  ];

  function override(options: ReadOptions | null): void {
    onchange();
    importFlow.override(file, options);
  }
</script>

<div class="fields settings">
  <Field label="Format">
    <Select
      value={format}
      options={including(formatChoices, format)}
      onchange={(format) => override({ format, columns: format === 'records' ? undefined : given.columns })}
    />
  </Field>
  {#if encoding}
    <Field label="Encoding">
      <Select
        value={encoding}
        options={including(encodings, encoding)}
        onchange={(encoding) => override({ encoding })}
      />
    </Field>
  {/if}
  {#if delimiter}
    <Field label="Separator">
      <Select
        value={delimiter}
        options={including(delimiters, delimiter)}
        onchange={(delimiter) => override({ delimiter, columns: undefined })}
      />
    </Field>
  {/if}
  {#if table}
    <Field label="First row">
      <Select value={given.header ?? table.header} options={headers} onchange={(header) => override({ header })} />
    </Field>
  {/if}
</div>

{#if Object.keys(given).length > 0}
  <p><button type="button" class="link small" onclick={() => override(null)}>Back to what was detected</button></p>
{/if}

{#if preview.problem}<Notice tone="warn">{preview.problem}</Notice>{/if}
{#if table && !holdsRecords}<ColumnMapping
    {table}
    mappable={triples.length === 0 || Object.keys(table.columns).length > 0}
    onchange={(columns) => override({ columns })}
  />{/if}

{#if !holdsRecords}<div class="facts">
    <h3 class="caption">First facts</h3>
    {#if triples.length > 0}
      <ScrollBox label="First facts" framed>
        <table class="table compact">
          <thead><tr><th>From</th><th>Relation</th><th>To</th></tr></thead>
          <tbody>
            {#each triples.slice(0, 5) as { head, relation, tail }, index (index)}
              <tr>
                {#each [head, relation, tail] as text, at (at)}<td class="truncate" class:muted={at === 1} title={text}>
                    {text}
                  </td>{/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </ScrollBox>
    {:else}
      <p class="muted small">
        None{preview.problem ? '.' : ' at the start of this file. It may give names for the others.'}
      </p>
    {/if}
  </div>{/if}

<style>
  .settings {
    grid-template-columns: repeat(auto-fill, minmax(160px, 1fr));
  }

  .facts {
    display: grid;
    gap: 4px;
  }

  table {
    table-layout: fixed;
  }
</style>
