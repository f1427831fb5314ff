<script lang="ts">
  import type { ColumnRole, RecordTablePreview } from '../api.js';
  import { plural } from '../lib/format.js';
  import Badge from '../ui/Badge.svelte';
  import Notice from '../ui/Notice.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import Select from '../ui/Select.svelte';
  import { importFlow as flow } from './importFlow.svelte.js';

  type Column = RecordTablePreview['columns'][number];

  let { table, tables }: { table: RecordTablePreview; tables: RecordTablePreview[] } = $props();
  const linkMark = 'link:';
  const options = $derived([
    { value: 'value', label: 'Value' },
    { value: 'name', label: 'Name' },
    { value: 'id', label: 'Id' },
    ...tables.map(({ name }) => ({ value: linkMark + name, label: `Link to ${name}` })),
    { value: 'skip', label: 'Left out' },
  ]);
  const chosen = $derived(flow.roles.filter((role) => role.table === table.name));
  const typeNames = { text: 'Text', number: 'Number', date: 'Date', time: 'Time', boolean: 'Yes or no' };
  const ways: { value: ColumnRole['readAs']; label: string }[] = [
    { value: 'text', label: 'Text' },
    { value: 'decimal-point', label: 'Number, as 1,234.5' },
    { value: 'decimal-comma', label: 'Number, as 1.234,5' },
    { value: 'day-first', label: 'Date, day first' },
    { value: 'month-first', label: 'Date, month first' },
  ];

  function choiceOf(column: Column): string {
    const { role, target } = chosen.find((one) => one.column === column.name) ?? column;
    return role === 'link' ? linkMark + target?.table : role;
  }

  function choose(column: string, choice: string): void {
    const isLink = choice.startsWith(linkMark);
    const role = isLink ? 'link' : (choice as ColumnRole['role']);
    void flow.setRole({
      table: table.name,
      column,
      role,
      target: isLink ? { table: choice.slice(linkMark.length) } : undefined,
    });
  }

  /** Offered where the cells leave it open, and where the user has had a say. */
  function hasWays({ role, readAs, ambiguous, origin }: Column): boolean {
    return role === 'value' && readAs !== undefined && (ambiguous || origin === 'chosen');
  }

  function describe({ role, target, valueType, unit }: Column): string {
    if (role === 'skip') return '';
    return target ? `Matches ${target.column}` : typeNames[valueType] + (unit ? `, ${unit}` : '');
  }
</script>

<div class="roles">
  <div class="row">
    <h3 class="caption"><bdi>{table.name}</bdi></h3>
    <span class="muted small grow">
      {table.partial ? 'Over ' : ''}{plural(table.rows, 'row')}, each {table.kind === 'edges'
        ? 'a link between two things'
        : 'one thing'}
    </span>
    {#if chosen.length > 0}
      <button type="button" class="link small" onclick={() => flow.forgetRoles(table.name)}>
        Back to the inferred roles
      </button>
    {/if}
  </div>
  {#if flow.roleError}<Notice>{flow.roleError}</Notice>{/if}
  <ScrollBox label="Columns of {table.name}" framed>
    <table class="table compact">
      <thead>
        <tr><th>Column</th><th class="role">Role</th><th class="way">Read as</th><th>First values</th></tr>
      </thead>
      <tbody>
        {#each table.columns as column (column.name)}
          <tr class:muted={column.role === 'skip'}>
            <td class="truncate" title={column.name}><bdi>{column.name}</bdi></td>
            <td>
              <div class="row">
                <span class="choice">
                  <Select
                    label="Role of {column.name}"
                    value={choiceOf(column)}
                    {options}
                    onchange={(choice) => choose(column.name, choice)}
                  />
                </span>
                {#if column.origin !== 'inferred' || column.role !== 'value'}
                  <Badge tone={column.origin === 'chosen' ? 'accent' : 'neutral'}>{column.origin}</Badge>
                {/if}
              </div>
            </td>
            <td class="truncate muted" title={describe(column)}>
              {#if hasWays(column)}
                <Select
                  label="How to read {column.name}"
                  value={chosen.find((one) => one.column === column.name)?.readAs ?? column.readAs}
                  options={ways}
                  onchange={(readAs) => flow.setRole({ table: table.name, column: column.name, role: 'value', readAs })}
                />
              {:else}{describe(column)}{/if}
            </td>
            <td class="truncate" title={column.samples.join('\n')}><bdi>{column.samples.join(' · ')}</bdi></td>
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollBox>
</div>

<style>
  .roles {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  table {
    min-width: 760px;
    table-layout: fixed;
  }

  td {
    vertical-align: middle;
  }

  .role {
    width: 290px;
  }

  .way {
    width: 190px;
  }

  .choice {
    display: grid;
    flex: none;
    width: 190px;
  }
</style>
