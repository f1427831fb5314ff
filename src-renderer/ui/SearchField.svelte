<script lang="ts">
  import Search from '@lucide/svelte/icons/search';

  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<label class="input row small">
  <Search size={13} color="var(--text-muted)" />
  <input class="bare-input" type="search" aria-label={label} placeholder={label} spellcheck="false" bind:value />
</label>

<style>
  label {
    flex: none;
    width: var(--search-width, 200px);
    height: 28px;
    padding: 0 8px;
  }
</style>
