<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { type Toast, toasts } from './toasts.svelte.js';

  function undo(toast: Toast): void {
    toasts.dismiss(toast.id);
    toast.undo?.();
  }
</script>

<section class="toasts" aria-label="Notifications" aria-live="polite">
  {#each toasts.shown as toast (toast.id)}
    <div class="toast floating row">
      {#if toast.failed}
        <CircleAlert size={16} color="var(--bad-text)" />
      {:else}
        <CircleCheck size={16} color="var(--good)" />
      {/if}
      <span class="grow breakable">{toast.message}</span>
      {#if toast.undo}<Button small onclick={() => undo(toast)}>Undo</Button>{/if}
      <Button small variant="ghost" icon={X} aria-label="Dismiss" onclick={() => toasts.dismiss(toast.id)} />
    </div>
  {/each}
</section>

<style>
  .toasts {
    position: fixed;
    z-index: 70;
    right: 24px;
    bottom: 24px;
    display: grid;
    justify-items: end;
    gap: 8px;
    max-width: min(460px, 100vw - 48px);
    pointer-events: none;
  }

  .toast {
    padding: 8px 8px 8px 12px;
    pointer-events: auto;
  }
</style>
