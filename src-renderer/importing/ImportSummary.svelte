<script lang="ts">
  import type { ImportReport } from '../api.js';
  import { baseName, formatCount, formatDuration, plural } from '../lib/format.js';
  import Disclosure from '../ui/Disclosure.svelte';
  import Notice from '../ui/Notice.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';
  import Stats from '../ui/Stats.svelte';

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

{#each report.warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}

{#if report.problems.length > 0}
  <ScrollBox label="Skipped records" framed>
    <table class="table compact">
      <thead><tr><th>File</th><th class="number">Line</th><th>Why it was skipped</th></tr></thead>
      <tbody>
        {#each report.problems as { file, line, reason }, index (index)}
          <tr>
            <td class="truncate file" title={file}>{baseName(file)}</td>
            <td class="number">{line === null ? '–' : formatCount(line)}</td>
            <td class="breakable">{reason}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollBox>
  {#if report.skipped > report.problems.length}
    <p class="muted small">
      These are the first {formatCount(report.problems.length)} of {formatCount(report.skipped)}.
    </p>
  {/if}
{/if}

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

<style>
  .file {
    max-width: 160px;
  }
</style>
