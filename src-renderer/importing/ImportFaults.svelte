<script lang="ts">
  import type { ImportReport } from '../api.js';
  import { baseName, formatCount } from '../lib/format.js';
  import Notice from '../ui/Notice.svelte';
  import ScrollBox from '../ui/ScrollBox.svelte';

  interface Props {
    faults: Pick<ImportReport, 'warnings' | 'problems' | 'skipped'>;
    /** Nothing has been imported yet. */
    ahead?: boolean;
  }

  let { faults, ahead }: Props = $props();
  const { warnings, problems, skipped } = $derived(faults);
  const shown = $derived(ahead ? problems.slice(0, 5) : problems);
  let showsAll = $state(false);
  // A long list would push what it warns about out of sight.
  const listed = $derived(ahead && !showsAll && warnings.length > 3 ? warnings.slice(0, 2) : warnings);
</script>

{#if warnings.length > 0}
  <Notice tone="warn">
    <ul aria-label="Warnings" class:several={warnings.length > 1}>
      {#each listed as warning, index (index)}<li>{warning}</li>{/each}
    </ul>
    {#if warnings.length > 3 && ahead}
      <button type="button" class="link small more" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
        {showsAll ? 'Show fewer' : `Show all ${formatCount(warnings.length)} warnings`}
      </button>
    {/if}
  </Notice>
{/if}

{#if problems.length > 0}
  <ScrollBox label={ahead ? 'Records that will be skipped' : 'Skipped records'} framed>
    <table class="table compact">
      <thead>
        <tr><th>File</th><th class="number">Line</th><th>Why it {ahead ? 'will be' : 'was'} skipped</th></tr>
      </thead>
      <tbody>
        {#each shown as { file, line, reason }, index (index)}
          <tr>
            <td class="truncate file" title={file}>{baseName(file)}</td>
            <td class="number">{line === null ? '–' : formatCount(line)}</td>
            <td class="breakable">{reason}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollBox>
  {#if skipped > shown.length}<p class="muted small">
      These are the first {formatCount(shown.length)} of {formatCount(skipped)}.
    </p>{/if}
{/if}

<style>
  ul {
    display: grid;
    gap: 4px;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .several {
    padding-inline-start: 16px;
    list-style: disc;
  }

  .more {
    margin: 4px 0 0 16px;
  }

  .file {
    max-width: 160px;
  }
</style>
