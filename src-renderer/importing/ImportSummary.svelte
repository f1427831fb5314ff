<script lang="ts">
  import type { ImportReport } from '../api.js';
  import { baseName, formatCount, formatDuration, plural } from '../lib/format.js';
  import Disclosure from '../ui/Disclosure.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import Stats from '../ui/Stats.svelte';
  import ImportFaults from './ImportFaults.svelte';

  let { report }: { report: ImportReport } = $props();
  const stats = $derived([
    { label: 'Facts', value: formatCount(report.triples) },
    { label: 'Entities', value: formatCount(report.entities) },
    { label: 'Relations', value: formatCount(report.relations) },
    { label: 'Skipped', value: formatCount(report.skipped) },
  ]);
</script>

<Stats items={stats} />
<p class="muted">
  Read {plural(report.statements, 'record')} from {plural(report.files.length, 'file')} in {formatDuration(
    report.seconds * 1000,
  )}.
</p>

<ImportFaults faults={report} />

{#if report.files.length > 1}
  <Disclosure title="By file">
    <ScrollBox label="Files read" framed>
      <table class="table compact">
        <thead><tr><th>File</th><th>Format</th><th class="number">Read</th><th class="number">Skipped</th></tr></thead>
        <tbody>
          {#each report.files as { file, format, statements, skipped }, index (index)}
            <tr>
              <td class="breakable" title={file}>{baseName(file)}</td>
              <td>{format}</td>
              <td class="number">{formatCount(statements)}</td>
              <td class="number">{formatCount(skipped)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </ScrollBox>
  </Disclosure>
{/if}
