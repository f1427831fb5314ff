<script lang="ts">
  let { label, checked, onchange }: { label: string; checked: boolean; onchange: (on: boolean) => unknown } = $props();
</script>

<button type="button" role="switch" aria-label={label} aria-checked={checked} onclick={() => onchange(!checked)}
></button>

<style>
  button {
    display: inline-flex;
    flex: none;
    width: 32px;
    padding: 2px;
    border-radius: 10px;
    background: var(--edge);
    vertical-align: middle;
    transition: background var(--quick);

    &::before {
      width: 14px;
      height: 14px;
      border-radius: 50%;
      background: var(--on-accent);
      content: '';
      transition: translate var(--quick);
    }

    &[aria-checked='true'] {
      background: var(--accent);

      &::before {
        translate: 14px;
      }
    }
  }
</style>
