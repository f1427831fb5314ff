<script lang="ts">
  let { items }: { items: { label: string; value: string }[] } = $props();
</script>

<dl>
  {#each items as { label, value } (label)}
    <div>
      <dt class="caption">{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
    gap: 12px;
  }

  dd {
    font-size: var(--text-xl);
    font-weight: 600;
    letter-spacing: -0.015em;
    line-height: 1.3;
  }
</style>
