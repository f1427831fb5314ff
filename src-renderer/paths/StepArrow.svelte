<script lang="ts">
  import { type NamedStep, stepText } from './stepText.js';

  let { step }: { step: NamedStep } = $props();
</script>

<span class="step" title={step.relation}>{stepText(step)}</span>

<style>
  .step {
    display: inline-block;
    max-width: min(100%, 260px);
    padding: 0 6px;
    overflow: hidden;
    border-radius: 5px;
    background: color-mix(in srgb, var(--text) 6%, transparent);
    color: var(--text-soft);
    font-size: 12px;
    font-weight: 400;
    line-height: 19px;
    text-overflow: ellipsis;
    vertical-align: middle;
    white-space: nowrap;
  }
</style>
