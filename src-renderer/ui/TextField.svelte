<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';

  interface Props extends HTMLInputAttributes {
    label: string;
    hint?: string;
  }

  let { label, hint, value = $bindable(), ...rest }: Props = $props();
</script>

<Field {label} {hint}>
  <input class="input" autocomplete="off" spellcheck="false" bind:value {...rest} />
</Field>
