<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description: string;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, actions, children }: Props = $props();
</script>

<div class="scroller">
  <div class="page stack">
    <header class="row wrap">
      <div class="heading">
        <h1>{title}</h1>
        <p class="muted breakable">{description}</p>
      </div>
      {#if actions}<div class="row wrap">{@render actions()}</div>{/if}
    </header>
    {@render children()}
  </div>
</div>

<style>
  .page {
    gap: 16px;
    max-width: 1080px;
    margin: 0 auto;
    padding: 28px clamp(14px, 3cqw, 32px) 48px;
  }

  header {
    margin-bottom: 6px;
  }

  .heading {
    flex: 1 1 300px;
  }

  h1 {
    font-size: var(--text-xl);
    letter-spacing: -0.015em;
  }
</style>
