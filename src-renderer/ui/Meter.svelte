<script lang="ts">
  let { share, color = 'var(--accent)' }: { share: number; color?: string } = $props();
</script>

<span class="track"><span style:width="{share * 100}%" style:background={color}></span></span>

<style>
  span {
    display: block;
    min-width: 2px;
    height: 5px;
    border-radius: 3px;
    transition: width 200ms ease;
  }

  .track {
    flex: none;
    width: var(--meter-width, 100%);
    overflow: hidden;
    background: var(--pressed);
  }
</style>
