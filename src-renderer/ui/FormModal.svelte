<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Task, type TaskContext } from '../lib/Task.svelte.js';
  import Button from './Button.svelte';
  import Modal from './Modal.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    title: string;
    description?: string;
    action: string;
    danger?: boolean;
    disabled?: boolean;
    /** The dialog closes when this succeeds, and shows the error when it fails. */
    onsubmit: (context: TaskContext) => Promise<unknown>;
    onclose: () => void;
    children?: Snippet;
  }

  let { title, description, action, danger, disabled, onsubmit, onclose, children }: Props = $props();
  const task = new Task();

  async function submit(): Promise<void> {
    if (await task.run((context) => onsubmit(context).then(() => true))) onclose();
  }

  function close(): void {
    task.cancel();
    onclose();
  }
</script>

{#snippet body()}
  {@render children?.()}
  {#if task.error}<Notice>{task.error}</Notice>{/if}
{/snippet}

<Modal {title} {description} onclose={close} onsubmit={submit} children={children || task.error ? body : undefined}>
  {#snippet footer()}
    <Button onclick={close}>Cancel</Button>
    <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={task.running} {disabled}>{action}</Button>
  {/snippet}
</Modal>
