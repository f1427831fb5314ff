<script lang="ts" generics="Value">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';

  interface Props {
    value: Value;
    options: { value: Value; label: string }[];
    /** Needed outside a `Field`. */
    label?: string;
    disabled?: boolean;
    onchange: (value: Value) => unknown;
  }

  let { value, options, label, disabled, onchange }: Props = $props();
</script>

<span class="select">
  <select class="input truncate" aria-label={label} {disabled} bind:value={() => value, onchange}>
    {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
  </select>
  <ChevronDown size={14} />
</span>

<style>
  .select {
    position: relative;
    display: block;
    min-width: 0;

    > :global(svg) {
      position: absolute;
      top: 9px;
      right: 9px;
      color: var(--text-muted);
      pointer-events: none;
    }
  }

  select {
    padding-right: 28px;
    appearance: none;
  }
</style>
