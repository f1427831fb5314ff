<script lang="ts">
  import AddGraphButtons from './AddGraphButtons.svelte';
</script>

<section aria-label="Bring your own data">
  <h2>This is a sample. Bring your own data.</h2>
  <p class="muted">Drop spreadsheets, CSV files, a SQLite database or a graph’s dump anywhere in this window.</p>
  <div class="row wrap"><AddGraphButtons /></div>
</section>

<style>
  section {
    margin-top: 22px;
    padding: 16px;
    border: 1px dashed var(--accent-line);
    border-radius: var(--radius-lg);
    text-align: center;
  }

  div {
    justify-content: center;
    margin-top: 12px;
  }
</style>
