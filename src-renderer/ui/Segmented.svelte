<script lang="ts" generics="Value">
  interface Props {
    label: string;
    value: Value;
    options: { value: Value; label: string }[];
    onchange: (value: Value) => unknown;
  }

  let { label, value, options, onchange }: Props = $props();
  const name = $props.id();
</script>

<div class="segmented" role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label>
      <input type="radio" {name} checked={option.value === value} onchange={() => onchange(option.value)} />
      {option.label}
    </label>
  {/each}
</div>

<style>
  .segmented {
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--track);
  }

  label {
    position: relative;
    flex: auto;
    padding: 3px 10px;
    border-radius: var(--radius-sm);
    color: var(--text-soft);
    font-size: var(--text-sm);
    font-weight: 500;
    text-align: center;
    white-space: nowrap;

    &:has(:checked) {
      background: var(--chosen);
      box-shadow: 0 0 0 1px var(--line-strong);
      color: var(--text);
    }

    &:has(:focus-visible) {
      outline: 2px solid var(--accent-text);
    }
  }

  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
