<script lang="ts">
  const widths = [62, 84, 45];
</script>

<div class="skeleton stack padded" role="status" aria-label="Loading">
  {#each widths as width (width)}<span style:width="{width}%"></span>{/each}
</div>

<style>
  /* Most loads are over before it shows. */
  .skeleton {
    animation: appear 200ms 200ms backwards;
  }

  span {
    height: 12px;
    border-radius: 6px;
    background: var(--hover);
    animation: pulse 0.9s ease-in-out infinite alternate;
  }

  @keyframes pulse {
    to {
      opacity: 0.45;
    }
  }
</style>
