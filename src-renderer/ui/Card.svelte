<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, actions, children }: Props = $props();
  const id = $props.id();
</script>

<section aria-labelledby={id}>
  <header class="row wrap">
    <div class="heading">
      <h2 {id} class="breakable">{title}</h2>
      {#if description}<p class="muted small breakable">{description}</p>{/if}
    </div>
    {#if actions}<div class="row wrap">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</section>

<style>
  section {
    min-width: 0;
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-sm);
  }

  header {
    min-height: 46px;
    padding: 9px 16px;
    border-bottom: 1px solid var(--line);
  }

  .heading {
    flex: 1 1 180px;
    min-width: 0;
  }
</style>
