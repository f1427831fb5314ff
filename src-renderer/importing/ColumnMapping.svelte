<script lang="ts">
  import type { FilePreview } from '../api.js';
  import Badge from '../ui/Badge.svelte';
  import Field from '../ui/Field.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import Select from '../ui/Select.svelte';
  import { columnRoles, type Columns, mapColumn, roleAt } from './mapColumn.js';

  interface Props {
    table: NonNullable<FilePreview['table']>;
    /** False for a table of nodes, which has no such columns. */
    mappable: boolean;
    onchange: (columns: Columns) => void;
  }

  let { table, mappable, onchange }: Props = $props();
  const titles = { head: 'From', relation: 'Relation', tail: 'To' };
  const choices = $derived(
    table.columnNames.map((name, index) => ({ value: index + 1, label: name || `Column ${index + 1}` })),
  );
</script>

{#if mappable}<div class="fields">
    {#each columnRoles as role (role)}
      {@const position = table.columns[role] ?? 0}
      <Field label="{titles[role]} column">
        <Select
          value={position}
          options={position ? choices : [{ value: 0, label: 'None' }, ...choices]}
          onchange={(chosen) => onchange(mapColumn(table.columns, role, chosen))}
        />
      </Field>
    {/each}
  </div>{/if}

<ScrollBox label="First rows" framed>
  <table class="table compact">
    <thead>
      <tr>
        {#each choices as { value, label } (value)}
          {@const role = roleAt(table.columns, value)}
          <th>
            <span class="row">
              {label}{#if role}<Badge tone="accent">{titles[role]}</Badge>{/if}
            </span>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows.slice(0, 3) as row, index (index)}
        <tr>
          {#each choices as { value } (value)}<td class="truncate">{row[value - 1]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</ScrollBox>

<style>
  td {
    max-width: 260px;
  }
</style>
