<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { Dialog } from 'bits-ui';
  import { onMount, type Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    description?: string;
    width?: number;
    onclose: () => void;
    /** Runs on Enter, and on a submit button in the footer. */
    onsubmit?: () => unknown;
    children?: Snippet;
    footer?: Snippet;
  }

  let { title, description, width = 480, onclose, onsubmit, children, footer }: Props = $props();

  let form = $state<HTMLFormElement>();

  const opener = document.activeElement;

  function focusField(): boolean {
    const field = form?.querySelector<HTMLElement>('[data-autofocus], input');
    if (!form?.contains(document.activeElement)) field?.focus();
    return Boolean(field);
  }

  /** What had the focus may be gone, as when the dialog led to another view. */
  function returnFocus(): void {
    if (document.activeElement !== document.body) return;
    const canReturn = opener instanceof HTMLElement && opener.isConnected && opener !== document.body;
    const start = document.querySelector<HTMLElement>('main [data-autofocus]') ?? document.querySelector('main');
    (canReturn ? opener : start)?.focus({ preventScroll: true });
  }

  // The library moves the focus a frame later, by when a quick typist has lost keys.
  $effect(() => void focusField());
  onMount(() => () => setTimeout(returnFocus));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content
      preventScroll={false}
      interactOutsideBehavior={footer ? 'ignore' : 'close'}
      onOpenAutoFocus={(event) => focusField() && event.preventDefault()}
      onCloseAutoFocus={(event) => event.preventDefault()}
    >
      {#snippet child({ props })}
        <div {...props} class="modal floating" style:width="{width}px">
          <form bind:this={form} onsubmit={submit}>
            <div class="heading">
              <Dialog.Title level={2}><span class="title breakable">{title}</span></Dialog.Title>
              {#if description}<Dialog.Description class="muted breakable">{description}</Dialog.Description>{/if}
            </div>
            {#if children}<div class="body stack">{@render children()}</div>{/if}
            {#if footer}<div class="footer row wrap">{@render footer()}</div>{/if}
          </form>
          <span class="close"><Button small variant="ghost" icon={X} aria-label="Close" onclick={onclose} /></span>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .modal {
    position: fixed;
    z-index: 50;
    top: 8vh;
    right: 0;
    left: 0;
    max-width: calc(100vw - 24px);
    margin: 0 auto;
    padding: 0;
    border-radius: 14px;
    background: var(--surface);
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: 86vh;
  }

  .heading {
    padding: 18px 52px 14px 20px;
  }

  .title {
    font-size: var(--text-lg);
    font-weight: 600;
  }

  .body {
    position: relative;
    padding: 4px 20px 20px;
    overflow-y: auto;

    > :global(*) {
      flex-shrink: 0;
    }
  }

  .footer {
    justify-content: flex-end;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }

  .close {
    position: absolute;
    top: 16px;
    right: 14px;
  }
</style>
